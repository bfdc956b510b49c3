version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nolintlint, unconvert, usestdlibvars]
  settings:
    gocritic:
      disable-all: true
      enabled-checks: [initClause]
    misspell:
      ignore-rules: [parm]
  exclusions:
    generated: strict
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
