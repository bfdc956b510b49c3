package command

import (
	"cmp"
	"errors"
	"io"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/dotcommand"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/text"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// execute runs nothing itself: it gives the Shell the script to read next.
func (c *call) execute() result {
	line, _ := c.readLine(c.dos.Input())
	if line == "?" {
		line, _ = c.ask("FILE/A: ")
	}
	word, arguments := syntax.FirstWord(line)
	if word == "" {
		return c.fail(dos.ErrRequiredArgMissing)
	}
	if c.dos.Cli() == 0 {
		return c.complain(abi.RETURN_FAIL, "EXECUTE: needs a Shell")
	}
	lines, r := c.loadScript(syntax.Unquote(word), arguments)
	if r.code != 0 {
		return r
	}
	cli := c.cli()
	outer := cli.CurrentInput.Get()
	if outer != cli.StandardInput.Get() {
		// A Shell that does not nest scripts goes on with the rest of its own.
		rest, err := io.ReadAll(io.LimitReader(c.dos.Stream(outer), dotcommand.MaxSize))
		if err != nil {
			return c.fail(err)
		}
		lines += string(rest)
	}
	file, err := c.dos.OpenString(lines)
	if err != nil {
		return c.fail(err)
	}
	cli.CurrentInput.Set(file)
	if outer != cli.StandardInput.Get() {
		_ = c.dos.Close(outer) // it was only read
	}
	return result{}
}

// loadScript returns the lines of a script, with its arguments in their places.
func (c *call) loadScript(name, arguments string) (string, result) {
	data, err := c.readAll(name, dotcommand.MaxSize)
	if err != nil {
		return "", c.failWith(abi.RETURN_ERROR, err, "EXECUTE: Can't open %s", name)
	}
	lines, err := text.Latin1(data)
	if err == nil {
		lines, err = dotcommand.Substitute(lines, dotcommand.Call{
			Arguments: arguments,
			Process:   c.dos.Process().In(c.mem).TaskNum.Get(),
			Prompt: func(template string) string {
				answer, _ := c.ask(template + ": ")
				return answer + "\n"
			},
		})
	}
	if key, ok := errors.AsType[*dotcommand.KeyError](err); ok {
		return "", c.failWith(abi.RETURN_ERROR, key.Err, "EXECUTE: %v", key)
	} else if err != nil {
		return "", c.complain(abi.RETURN_ERROR, "EXECUTE: %s: %v", name, err)
	}
	return lines, result{}
}

// run takes its whole argument string, which has more lines after a plus.
func (c *call) run() result {
	lines := c.line()
	if lines == "?" {
		c.readLine(c.dos.Input())
		lines, _ = c.ask("COMMAND/F: ")
	}
	if lines == "" {
		return c.fail(dos.ErrRequiredArgMissing)
	}
	number, err := c.shell.Detach(lines)
	if err != nil {
		return c.fail(err)
	}
	c.printf("[CLI %d]\n", number)
	return result{}
}

// Startup is the script that a new interactive Shell runs, if it exists.
const Startup = "S:Shell-Startup"

func (c *call) newShell() result {
	var lines string
	if from := cmp.Or(c.args.String("FROM"), Startup); from != Startup || c.exists(from) {
		var r result
		lines, r = c.loadScript(from, "")
		if r.code != 0 {
			return r
		}
	}
	window, err := c.open(cmp.Or(c.args.String("WINDOW"), "CON:0/50//130/AmigaShell/CLOSE"), abi.MODE_OLDFILE)
	if err != nil {
		return c.failWith(abi.RETURN_FAIL, err, "%s failed", c.name)
	}
	err = c.startShell(lines, abi.SYS_Input, uint32(window.File), abi.SYS_Output, 0,
		abi.SYS_Asynch, 1, abi.SYS_ExecuteInputStream, 1, abi.NP_Name, uint32(c.exec.Constant("Shell Process")))
	if err != nil {
		window.discard()
	}
	return c.fail(err)
}

// startShell calls System for the user's Shell. Tags alternate with their data.
func (c *call) startShell(lines string, tags ...uint32) error {
	command, list := c.text(lines), c.longs(append(tags, abi.SYS_UserShell, 1, abi.TAG_DONE)...)
	if c.noMemory {
		return dos.ErrNoFreeStore
	}
	_, err := c.dos.SystemTagList(mem.Ref[mem.CString](command), abi.TagList(list))
	return err
}
