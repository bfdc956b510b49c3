package command

import (
	"cmp"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/args"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// The commands in this file steer a script by moving the position in the
// Shell's cli_CurrentInput, so they work under any Shell.

// inScript reports whether commands come from a file, and complains if not.
func (c *call) inScript() bool {
	if c.cli().Interactive.Get() == 0 {
		return true
	}
	c.errorf("%s must be in a command file\n", c.name)
	return false
}

// skipUntil reads the script up to and including the line that found accepts.
// It gives found the line's command, in capitals, and its first argument.
func (c *call) skipUntil(found func(command, argument string) bool) bool {
	for {
		line, ok := c.readLine(c.cli().CurrentInput.Get())
		if !ok {
			return false
		}
		command, rest := syntax.FirstWord(line)
		argument, _ := syntax.FirstWord(rest)
		if found(latin1.Fold(command), syntax.Unquote(argument)) {
			return true
		}
	}
}

// skipBranch goes past the EndIf of this level, or with toElse its Else.
func (c *call) skipBranch(toElse bool) result {
	depth := 0
	if c.skipUntil(func(command, _ string) bool {
		switch command {
		case "IF":
			depth++
		case "ENDIF":
			depth--
		}
		return depth < 0 || depth == 0 && toElse && command == "ELSE"
	}) {
		return result{}
	}
	return c.complain(abi.RETURN_ERROR, "Missing ELSE or ENDIF")
}

func (c *call) ifCommand() result {
	if !c.inScript() {
		return result{code: abi.RETURN_FAIL}
	}
	if c.condition() != c.args.Bool("NOT") {
		return result{}
	}
	return c.skipBranch(true)
}

func (c *call) condition() bool {
	code := c.cli().ReturnCode.Get()
	switch {
	case c.args.Bool("WARN"):
		return code >= abi.RETURN_WARN
	case c.args.Bool("ERROR"):
		return code >= abi.RETURN_ERROR
	case c.args.Bool("FAIL"):
		return code >= abi.RETURN_FAIL
	case c.args.Has("EXISTS"):
		return c.exists(c.args.String("EXISTS"))
	}
	compare := func(keyword string) int {
		const unnamed = 4 // the place of the left side in the template
		left, right := strings.Join(c.args.List[unnamed].Strings, ""), c.args.String(keyword)
		if !c.args.Bool("VAL") {
			return compareFold(left, right)
		}
		a, _ := args.Number(left)
		b, _ := args.Number(right)
		return cmp.Compare(a, b)
	}
	switch {
	case c.args.Has("EQ"):
		return compare("EQ") == 0
	case c.args.Has("GT"):
		return compare("GT") > 0
	case c.args.Has("GE"):
		return compare("GE") >= 0
	}
	return false
}

func (c *call) elseCommand() result {
	if !c.inScript() {
		return result{code: abi.RETURN_FAIL}
	}
	return c.skipBranch(false)
}

// marker is EndIf, EndSkip and Lab, which only mark a place.
func (c *call) marker() result { return result{} }

func (c *call) skip() result {
	if !c.inScript() {
		return result{code: abi.RETURN_FAIL}
	}
	if c.args.Bool("BACK") {
		if err := c.rewind(c.cli().CurrentInput.Get()); err != nil {
			return c.failWith(abi.RETURN_ERROR, err, "Can't skip back in piped commands")
		}
	}
	label, ended := c.args.String("LABEL"), false
	switch {
	case !c.skipUntil(func(command, argument string) bool {
		ended = command == "ENDSKIP"
		return ended || command == "LAB" && (label == "" || latin1.EqualFold(argument, label))
	}):
		return c.failAt(abi.RETURN_ERROR, dos.ErrObjectNotFound)
	case ended:
		return result{code: abi.RETURN_WARN}
	}
	return result{}
}

func (c *call) rewind(script dos.File) error {
	if c.dos.FilePort(script) == 0 { // a string, all of which is in the buffer
		script.In(c.mem).Pos.Set(0)
		return nil
	}
	_, err := c.dos.Seek(script, 0, abi.OFFSET_BEGINNING)
	return err
}

// end stops the script or the Shell. A Shell that is not ours is told as on an
// Amiga: its script has no more lines, and its CLI is in the background.
func (c *call) end(wholeShell bool) {
	if c.shell.End(wholeShell) {
		return
	}
	cli := c.cli()
	if cli.CurrentInput != cli.StandardInput {
		c.skipUntil(func(_, _ string) bool { return false })
	}
	if wholeShell {
		cli.Background.Set(abi.DOSTRUE)
	}
}

func (c *call) endShell() result {
	if c.cli().Interactive.Get() != 0 {
		c.printf("Process %d ending\n", c.dos.Process().In(c.mem).TaskNum.Get())
	}
	c.end(true)
	return result{}
}

func (c *call) quit() result {
	if !c.inScript() {
		return result{code: abi.RETURN_FAIL}
	}
	c.end(false)
	return result{code: c.args.Int("RC", 0)}
}

func (c *call) failAtCommand() result {
	level := &c.cli().FailLevel
	switch limit := c.args.Int("RCLIM", 0); {
	case !c.args.Has("RCLIM"):
		c.printf("Fail limit: %d\n", level.Get())
	case limit < 1:
		return c.complain(abi.RETURN_FAIL, "Bad return code specified")
	default:
		level.Set(limit)
	}
	return result{}
}

func (c *call) askCommand() result {
	for {
		answer, _ := c.ask(c.args.String("PROMPT") + " ")
		switch strings.ToUpper(strings.TrimSpace(answer)) {
		case "Y", "YES":
			return result{code: abi.RETURN_WARN}
		case "", "N", "NO":
			return result{}
		}
	}
}

func (c *call) fault() result {
	for _, number := range c.args.List[0].Numbers {
		c.printf("Fault %3d: %v\n", number, dos.Error(number))
	}
	return result{}
}

func (c *call) why() result {
	if code := c.cli().Result2.Get(); code != 0 {
		c.printf("Last command failed because %v\n", dos.Error(code))
	} else {
		c.print("The last command did not set a return code\n")
	}
	return result{}
}
