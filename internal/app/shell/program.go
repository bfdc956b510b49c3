package shell

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/command"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// ErrUnknownCommand reports a name that is not on the command path.
var ErrUnknownCommand error = unknownCommand{}

type unknownCommand struct{}

func (unknownCommand) Error() string { return "Unknown command" }
func (unknownCommand) Unwrap() error { return dos.ErrObjectNotFound }

// RunProgram runs the first program of a machine, with an argument line that is
// not interpreted. With isFile it is not sought among the resident commands. The
// error says why it could not be started.
func (s *Shell) RunProgram(name, arguments string, isFile bool) (code int32, err error) {
	code = s.enter(0, func(s *session) {
		if base := path.Base(name); !isFile && base != name && s.fileOf(base) != "" && s.fileOf(base) == s.fileOf(name) {
			// Programs print their name, so one on the path gets its plain one.
			name, isFile = base, true
		}
		err = s.start(syntax.Command{Name: name, Quoted: isFile, Arguments: arguments}, false)
	})
	return code, err
}

// fileOf returns the path of the file that a command's name leads to, or "".
func (s *session) fileOf(name string) string {
	for file := range command.Search(s.dos, name) {
		return file.Path(s.dos)
	}
	return ""
}

// start finds a command and runs it. If it was typed, a directory is changed to
// and the e bit is obeyed.
func (s *session) start(c syntax.Command, typed bool) error {
	d := s.dos
	if !c.Quoted {
		if resident := command.FindResident(d, c.Name); resident != 0 {
			return s.runResident(c, resident)
		}
	}
	if typed && c.Arguments == "" {
		if info, err := d.Stat(c.Name); err == nil && info.IsDir() {
			return s.startWith("CD", c)
		}
	}
	// On a host any file has the e bit, so one that merely has a command's name,
	// such as "version" or "install", does not end the search.
	var run func() error
	var refusal error
	for file := range command.Search(d, c.Name) {
		var err error
		if run, err = s.prepare(c, file, typed); !errors.Is(err, dos.ErrFileNotObject) || c.Quoted && !typed {
			refusal = err
			break
		}
		refusal = cmp.Or(refusal, err)
	}
	if run == nil {
		return cmp.Or(refusal, ErrUnknownCommand)
	}
	return run() // only now, with the file unlocked, so that a program can replace itself
}

// prepare returns the function that runs a file as what it is.
func (s *session) prepare(c syntax.Command, file command.File, typed bool) (run func() error, err error) {
	d := s.dos
	if file.Protection&abi.FIBF_SCRIPT != 0 {
		c.Name = file.Path(d)
		return func() error { return s.startWith(s.interpreterOf(c.Name), c) }, nil
	}
	if typed && file.Protection&abi.FIBF_EXECUTE != 0 {
		viewer, err := d.Var("VIEWER", 0)
		if err != nil {
			return nil, dos.ErrFileNotObject
		}
		c.Name = file.Path(d)
		return func() error { return s.startWith(viewer, c) }, nil
	}
	segments, err := file.Load(d)
	if err != nil {
		return nil, err
	}
	const held = abi.FIBF_PURE | abi.FIBF_HOLD
	resident := file.Protection&held == held && command.FindResident(d, file.Name) == 0 && d.AddSegment(file.Name, segments, 1) == nil
	home, _ := d.ParentDir(file.Lock) // without it there is just no PROGDIR:
	return func() error { return s.runSegment(c, segments, home, !resident) }, nil
}

// startWith runs the command line prefix with all of c as further arguments.
func (s *session) startWith(prefix string, c syntax.Command) error {
	s.depth++
	if s.depth > maxDepth {
		s.depth--
		return dos.ErrTooManyLevels
	}
	defer func() { s.depth-- }()
	name, leading := syntax.FirstWord(prefix)
	// The quotes keep a file's name from being taken for a keyword.
	arguments := strings.Trim(leading+` "`+syntax.Escape(c.Name)+`" `+c.Arguments, " ")
	next := syntax.Command{Name: syntax.Unquote(name), Arguments: arguments}
	if err := s.start(next, false); err != nil {
		s.refuse(next.Name, err)
	}
	return nil
}

// interpreterOf returns the command that runs a file with the s bit.
func (s *session) interpreterOf(name string) string {
	file, err := s.dos.Open(name, abi.MODE_OLDFILE)
	if err != nil {
		return "Execute" // which says what is wrong
	}
	defer s.close(file)
	line, _ := s.dos.Stream(file).ReadLine()
	line = strings.TrimSpace(strings.TrimPrefix(line, "\ufeff"))
	switch {
	case strings.HasPrefix(line, "/*"):
		return "RX"
	case len(line) > 2 && (line[:2] == "#!" || line[:2] == ";!"):
		return line[2:]
	}
	return "Execute"
}

func (s *session) runResident(c syntax.Command, resident dos.Resident) error {
	segment := resident.In(s.dos.Mem)
	if segment.UC.Get() >= 0 {
		segment.UC.Add(1)
		defer segment.UC.Add(-1)
	}
	return s.runSegment(c, segment.Seg.Get(), 0, false)
}

// runSegment runs a loaded command, and then the script that it leaves, if any.
// It takes over home and, with unload, the segments.
func (s *session) runSegment(c syntax.Command, segments dos.SegList, home dos.Lock, unload bool) error {
	d, cli := s.dos, s.cli
	// Execute would join its script to the rest of ours. It is shown none, so
	// that the two nest.
	outer := cli.CurrentInput.Get()
	if latin1.EqualFold(path.Base(c.Name), "Execute") {
		cli.CurrentInput = cli.StandardInput
	}
	nests := cli.CurrentInput == cli.StandardInput

	d.SetProgramName(c.Name)
	outerHome := d.SetProgramDir(home)
	cli.Module.Set(segments)
	input, output := d.Input(), d.Output()
	stack := d.ScanStackToken(segments, 4*cli.DefaultStack.Get())
	d.SetIoErr(0)
	code, err := d.RunSegment(segments, uint32(stack), c.Arguments+"\n")
	reason := d.IoErr()

	// A program that stays resident has taken its segments out of cli_Module.
	if unload {
		d.UnLoadSeg(cli.Module.Get())
	}
	cli.Module.Set(0)
	d.SetProgramDir(outerHome)
	d.UnLock(home)
	d.SetProgramName("")
	d.SelectInput(input)
	d.SelectOutput(output)
	if flushErr := d.Flush(output); flushErr != nil && code == 0 {
		code, reason = abi.RETURN_ERROR, int32(dos.Code(flushErr))
	}
	if code == 0 {
		reason = 0
	}
	s.last, s.reported = c.Name, false
	s.setResult(code, reason)

	if nests {
		script := cli.CurrentInput.Get()
		cli.CurrentInput.Set(outer)
		if script != cli.StandardInput.Get() {
			s.runLeftScript(script)
		}
	}
	if errors.Is(err, dos.ErrNoFreeStore) {
		return fmt.Errorf("%w for a stack of %d bytes", err, stack)
	}
	return err
}

// runLeftScript runs the script that a command has put in cli_CurrentInput, and
// deletes the temporary file that the Execute of an Amiga makes for it.
func (s *session) runLeftScript(script dos.File) {
	space := s.dos.Mem
	temporary := space.BText(&s.cli.CommandFile)
	if temporary != "" {
		space.SetBString(s.cli.CommandFile.Get().Addr(), "")
	}
	s.withInput(script, s.runScript)
	if temporary != "" {
		_ = s.dos.DeleteFile(temporary)
	}
}
