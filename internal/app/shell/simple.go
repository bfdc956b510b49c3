package shell

import (
	"cmp"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// runSimple expands and runs one command.
func (s *session) runSimple(simple syntax.Simple, aliases []string) {
	if s.runAlias(simple, aliases) {
		return
	}
	line, err := syntax.Expand(simple.Text, s)
	if err != nil {
		s.refuse("SHELL", err)
		return
	}
	// A variable may have named an alias. What was expanded must stay as it is.
	before, _ := syntax.FirstWord(simple.Text)
	if after, _ := syntax.FirstWord(line); after != before && s.runAlias(syntax.Simple{Text: syntax.Protect(line), Document: simple.Document}, aliases) {
		return
	}
	s.trace(line)
	c, err := syntax.Split(line, strings.ContainsAny(line, "<>") && s.enabled("oldredirect"))
	if err == nil {
		err = s.redirect(c.Redirections, simple.Document, func() error {
			if c.Name == "" && !c.Quoted {
				return nil
			}
			return s.start(c, true)
		})
	}
	if err != nil {
		s.refuse(cmp.Or(c.Name, "SHELL"), err)
	}
}

// runAlias runs a command if it is an alias, and reports whether it was.
func (s *session) runAlias(simple syntax.Simple, used []string) bool {
	name, arguments := syntax.FirstWord(simple.Text)
	body, err := s.dos.Var(name, abi.LV_ALIAS|abi.GVF_LOCAL_ONLY|abi.GVF_BINARY_VAR)
	if err != nil || slices.Contains(used, latin1.Fold(name)) {
		return false
	}
	// The document has been read already, and is given out again.
	document := simple.Document
	node, err := syntax.Parse(syntax.ApplyAlias(body, arguments), func() (line string, ok bool) {
		line, document, ok = strings.Cut(document, "\n")
		return line, ok
	})
	if err != nil {
		s.refuse(name, err)
	} else if node != nil {
		s.run(node, append(slices.Clip(used), latin1.Fold(name)))
	}
	return true
}

// trace shows a command as the variables echo and debug say.
func (s *session) trace(line string) {
	if s.enabled("debug") {
		for _, c := range []byte(line + "\n") {
			s.dos.Exec.RawPutChar(c)
		}
	}
	if s.enabled("echo") {
		s.complain("%s", line)
	}
}

// confirm reports whether to run a line. In a script, the variable interactive
// has it ask on the console.
func (s *session) confirm(line string) bool {
	if s.cli.Interactive.Get() != 0 || !s.enabled("interactive") {
		return true
	}
	console, err := s.dos.Open("*", abi.MODE_OLDFILE)
	if err != nil {
		return true
	}
	defer s.close(console)
	s.write(console, line+" [Y/n/q] ")
	if s.dos.SetMode(console, 1) == nil {
		defer func() { _ = s.dos.SetMode(console, 0) }()
	}
	_, _ = s.dos.SetVBuf(console, 0, abi.BUF_NONE, -1) // take no key but the next
	key, err := s.dos.Stream(console).ReadByte()
	s.write(console, "\n")
	const escape, del = 0x1b, 0x7f
	key = latin1.Lower(key)
	if err != nil || key == 'q' || key == escape {
		_ = s.dos.DeleteVar("interactive", abi.GVF_LOCAL_ONLY)
	}
	return key != 'n' && key != del
}
