package command

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/args"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A call is one run of a command.
type call struct {
	name  string
	dos   *dos.Library
	exec  *exec.Library
	mem   *mem.Space
	shell Shell
	args  *args.Values
	out   dos.Stream
	// outErr is the first failure to print. It ends the command as Ctrl-C does.
	outErr error

	blocks   []mem.Addr // of guest memory, which end with the call
	noMemory bool       // one of them could not be had
}

// A result is how a command ended. The zero value is success.
type result struct {
	code   int32
	reason error // for IoErr
}

func worse(a, b result) result {
	if b.code >= a.code && b.code != 0 {
		return b
	}
	return a
}

func (cmd *command) call(d *dos.Library, shell Shell) int32 {
	c := &call{name: cmd.name, dos: d, exec: d.Exec, mem: d.Mem, shell: shell, out: d.Stream(d.Output())}
	r := c.dispatch(cmd)
	for _, block := range c.blocks {
		c.exec.FreeVec(block)
	}
	if err := cmp.Or(c.outErr, c.out.Flush()); err != nil && r.code < abi.RETURN_ERROR {
		r = c.fail(err)
	}
	d.SetIoErr(int32(dos.Code(r.reason)))
	return r.code
}

func (c *call) dispatch(cmd *command) result {
	if cmd.template == "" {
		return cmd.run(c)
	}
	var err error
	if c.args, err = c.dos.ParseArgs(cmd.template); err == nil {
		return cmd.run(c)
	}
	if cmd.name == "Copy" { // the only one that names itself
		c.errorf("Copy: ")
	}
	return c.failAt(cmd.badArgs, err)
}

// line returns the argument line, for a command that has no template.
func (c *call) line() string {
	return strings.Trim(c.mem.CString(c.dos.GetArgStr().Addr()), " \t\n")
}

// cli returns the process's CLI. A process without one gets a blank.
func (c *call) cli() *abi.CLI {
	if cli := c.dos.Cli(); cli != 0 {
		return cli.In(c.mem)
	}
	return new(abi.CLI)
}

func (c *call) print(text string) {
	if c.outErr == nil {
		_, c.outErr = c.out.WriteString(text)
	}
}

func (c *call) printf(format string, args ...any) { c.print(fmt.Sprintf(format, args...)) }

// errorf prints to the error stream, after what has been printed so far.
func (c *call) errorf(format string, args ...any) {
	_ = c.dos.Flush(c.dos.Output()) // a failure is met again at the end
	_, _ = c.dos.PutErrStr(fmt.Sprintf(format, args...))
	_ = c.dos.Flush(c.dos.ErrorOutput())
}

// fail reports err, unless it is nil.
func (c *call) fail(err error) result { return c.failAt(abi.RETURN_FAIL, err) }

func (c *call) failAt(code int32, err error) result {
	if err == nil {
		return result{}
	}
	c.errorf("%v\n", err)
	return result{code, err}
}

// failWith reports err after a line of explanation.
func (c *call) failWith(code int32, err error, format string, args ...any) result {
	c.errorf(format+"\n", args...)
	return c.failAt(code, err)
}

// complain reports a failure that has no IoErr code.
func (c *call) complain(code int32, format string, args ...any) result {
	c.errorf(format+"\n", args...)
	return result{code: code}
}

// checkBreak returns why a long loop should end, and lets other tasks run.
func (c *call) checkBreak() error {
	c.exec.Checkpoint()
	if c.dos.CheckSignal(abi.SIGBREAKF_CTRL_C) != 0 {
		return dos.ErrBreak
	}
	return c.outErr
}

// withOutput calls run with the output going to the file named by an option, if
// that was given.
func (c *call) withOutput(keyword string, run func() result) result {
	if !c.args.Has(keyword) {
		return run()
	}
	name := c.args.String(keyword)
	file, err := c.open(name, abi.MODE_NEWFILE)
	if err != nil {
		return c.failWith(abi.RETURN_FAIL, err, "Can't open %s", name)
	}
	outer := c.out
	c.out = file.Stream
	r := run()
	c.out = outer
	c.outErr = cmp.Or(c.outErr, file.Close())
	return r
}

// ask prints a question, and returns the next line of input.
func (c *call) ask(question string) (answer string, ok bool) {
	c.print(question)
	c.outErr = cmp.Or(c.outErr, c.out.Flush())
	return c.readLine(c.dos.Input())
}

func (c *call) readLine(from dos.File) (line string, ok bool) {
	c.exec.Checkpoint()
	line, err := c.dos.Stream(from).ReadLine()
	return strings.TrimRight(line, "\r\n"), err == nil
}

// A file is an open file whose reading Ctrl-C ends.
type file struct {
	dos.Stream
	call *call
}

func (c *call) open(name string, mode int32) (file, error) {
	handle, err := c.dos.Open(name, mode)
	return file{c.dos.Stream(handle), c}, err
}

func (f file) Read(p []byte) (int, error) {
	if err := f.call.checkBreak(); err != nil {
		return 0, err
	}
	return f.Stream.Read(p)
}

// discard closes a file whose fate no longer matters.
func (f file) discard() { _ = f.Close() }

// readAll returns the contents of a file of at most limit bytes.
func (c *call) readAll(name string, limit uint32) ([]byte, error) {
	in, err := c.open(name, abi.MODE_OLDFILE)
	if err != nil {
		return nil, err
	}
	defer in.discard()
	data, err := io.ReadAll(io.LimitReader(in, int64(limit)+1))
	if len(data) > int(limit) {
		return nil, dos.ErrObjectTooLarge
	}
	return data, err
}

// store returns the address of a copy of data in guest memory.
func (c *call) store(data []byte) mem.Addr {
	at := c.exec.AllocVec(uint32(len(data)), abi.MEMF_PUBLIC)
	if at == 0 {
		c.noMemory = true
		return 0
	}
	c.blocks = append(c.blocks, at)
	c.mem.Write(at, data)
	return at
}

// text stores a C string.
func (c *call) text(text string) uint32 { return uint32(c.store([]byte(text + "\x00"))) }

// longs stores long words, such as a tag list.
func (c *call) longs(values ...uint32) mem.Addr {
	var data []byte
	for _, value := range values {
		data = binary.BigEndian.AppendUint32(data, value)
	}
	return c.store(data)
}

// quietly calls f with no requesters for missing disks.
func (c *call) quietly(f func()) {
	window := &c.dos.Process().In(c.mem).WindowPtr
	defer window.Set(window.Get())
	window.Set(^mem.Addr(0))
	f()
}
