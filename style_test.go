package amigo_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"testing"
)

// TestHeadersOnlyDeclare keeps statements out of the headers of if and switch, where a
// reader does not look for them. The linter finds calls there, but not assignments.
func TestHeadersOnlyDeclare(t *testing.T) {
	files := token.NewFileSet()
	for dir, pkg := range packages(t) {
		for _, name := range slices.Concat(pkg.GoFiles, pkg.IgnoredGoFiles, pkg.TestGoFiles, pkg.XTestGoFiles) {
			file, err := parser.ParseFile(files, filepath.Join(dir, name), nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			for node := range ast.Preorder(file) {
				var header ast.Stmt
				switch node := node.(type) {
				case *ast.IfStmt:
					header = node.Init
				case *ast.SwitchStmt:
					header = node.Init
				}
				if header != nil && !declares(header) {
					t.Errorf("%s: give this statement a line of its own", files.Position(header.Pos()))
				}
			}
		}
	}
}

// declares reports whether a statement is a declaration, or a call whose error goes
// into an err that is already declared.
func declares(s ast.Stmt) bool {
	assignment, ok := s.(*ast.AssignStmt)
	if !ok {
		return false
	}
	last, isName := assignment.Lhs[len(assignment.Lhs)-1].(*ast.Ident)
	_, isCall := assignment.Rhs[0].(*ast.CallExpr)
	return assignment.Tok == token.DEFINE || isName && last.Name == "err" && isCall && len(assignment.Rhs) == 1
}
