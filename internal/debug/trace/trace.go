// Package trace prints the system calls that a program makes, as strace does.
package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/abi/table"
	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Filter chooses what is traced.
type Filter struct{ include, exclude []string }

// packets is the name that stands for DOS packets in a filter.
const packets = "packets"

// ParseFilter takes the names of modules ("dos" or "dos.library") and of
// functions, "packets", and "all" for every function. A name after "-" is left
// out. If nothing is asked for, that means "all".
func ParseFilter(names []string) (Filter, error) {
	known := map[string]bool{"all": true, packets: true}
	for _, f := range table.Functions() {
		known[stem(f.Module)], known[strings.ToLower(f.Name)] = true, true
	}
	for _, command := range table.Commands() {
		known[stem(command.Group)] = true
	}
	var filter Filter
	for _, text := range names {
		name, excluded := strings.CutPrefix(text, "-")
		name = stem(strings.ToLower(name))
		switch {
		case !known[name]:
			return filter, fmt.Errorf("cannot trace %q: it is neither a module nor a function (see 'amigo api')", text)
		case excluded:
			filter.exclude = append(filter.exclude, name)
		default:
			filter.include = append(filter.include, name)
		}
	}
	if filter.include == nil {
		filter.include = []string{"all"}
	}
	return filter, nil
}

func stem(module string) string {
	name, _, _ := strings.Cut(module, ".")
	return name
}

// passes reports whether something that goes by these names is traced.
func (f Filter) passes(names ...string) bool {
	has := func(list []string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(list, name) })
	}
	return has(f.include) && !has(f.exclude)
}

// Tracer traces one machine.
type Tracer struct {
	exec    *exec.Library
	space   *mem.Space
	out     io.Writer
	filter  Filter
	formats *formats
	calls   map[gate]*signature // nil for what is not traced
	handles map[uint32]string   // the names of open files and locks

	// A line is held back until its call returns, so that it is printed whole,
	// unless there is something else to print first or the machine goes idle.
	pending    *line
	awaitsIdle bool
}

type gate struct {
	table *glue.Table
	slot  int
}

// A signature is how to show one function.
type signature struct {
	name    string
	params  []glue.Param
	formats []format
	result  format // nil if there is none
	isDOS   bool
}

type line struct{ task, name, args string }

// Attach starts to print a line to out for each call that passes the filter.
func Attach(e *exec.Library, out io.Writer, filter Filter) *Tracer {
	t := &Tracer{
		exec: e, space: e.Space(), out: out, filter: filter,
		calls: map[gate]*signature{}, handles: map[uint32]string{},
	}
	t.formats = readFormats(t)
	e.Observe(t.observe)
	return t
}

func (t *Tracer) signature(call exec.SystemCall) *signature {
	s, ok := t.calls[gate{call.Table, call.Slot}]
	if ok {
		return s
	}
	f, module := call.Table.Function(call.Slot), stem(call.Table.Name)
	if strings.HasSuffix(call.Table.Name, ".device") && -call.Slot*abi.LIB_VECTSIZE == abi.DEV_BEGINIO {
		f = &glue.Function{Name: "BeginIO", Params: []glue.Param{{Name: "ioRequest", Register: 9, Kind: glue.Bits}}}
	}
	if f != nil && t.filter.passes("all", module, strings.ToLower(f.Name)) {
		s = &signature{name: module + "." + f.Name, params: f.Params, isDOS: module == "dos"}
		for i, param := range f.Params {
			s.formats = append(s.formats, t.formats.choose(f.Name, param.Name, param.Kind, i == len(f.Params)-1))
		}
		if f.Result != glue.None {
			s.result = t.formats.choose(f.Name, "=", f.Result, false)
		}
	}
	t.calls[gate{call.Table, call.Slot}] = s
	return s
}

func (t *Tracer) observe(call exec.SystemCall, proceed func()) {
	s := t.signature(call)
	if s == nil || t.exec.GateName(call.Caller) != "" { // the system's calls of itself are not shown
		proceed()
		return
	}
	cpu := t.exec.CPU()
	c := &invocation{signature: s, regs: *cpu.Regs()}
	args := make([]string, len(s.params))
	for i, param := range s.params {
		args[i] = s.formats[i](value{c, i, c.regs[param.Register], c.regs[(param.Register+1)%16]})
	}
	l := &line{t.taskName(), s.name, strings.Join(args, ", ")}
	t.hold(l)
	errorBefore := t.ioErr()
	defer t.flush() // if the call never returns
	proceed()

	result := ""
	if s.result != nil {
		result = " = " + s.result(value{c, -1, cpu.D[0], cpu.D[1]})
	}
	for _, describe := range c.afterwards {
		if text := describe(cpu.D[0]); text != "" {
			result += " " + text
		}
	}
	// A code that has not changed may still be this call's, if that has failed.
	failed := s.result != nil && cpu.D[0] == 0 && isAmong(s.name, failsWithZero)
	if code := t.ioErr(); s.isDOS && code != 0 && (code != errorBefore || failed) {
		result += " (IoErr " + t.formats.errors.name(code) + ")"
	}
	if t.pending == l {
		t.pending = nil
		t.printf("[%s] %s(%s)%s\n", l.task, l.name, l.args, result)
	} else {
		t.printf("[%s] ... %s%s\n", l.task, l.name, result)
	}
}

const failsWithZero = `dos.Open dos.Lock dos.CreateDir dos.DeleteFile dos.Rename dos.LoadSeg dos.Examine dos.ExNext
	dos.ReadArgs dos.SetProtection dos.SetComment dos.SetFileDate dos.MakeLink dos.DeviceProc`

func isAmong(name, names string) bool { return slices.Contains(strings.Fields(names), name) }

func (t *Tracer) taskName() string {
	if t.exec.InInterrupt() {
		return "interrupt"
	}
	return symbols.ShortName(t.exec.TaskName(t.exec.CurrentTask()))
}

func (t *Tracer) ioErr() uint32 {
	process := mem.Ref[abi.Process](t.exec.CurrentTask()).In(t.space)
	if process.Task.Node.Type != abi.NT_PROCESS {
		return 0
	}
	return uint32(process.Result2.Get())
}

func (t *Tracer) hold(l *line) {
	t.flush()
	t.pending = l
	if !t.awaitsIdle {
		t.awaitsIdle = true
		t.exec.WhenIdle(func() {
			t.awaitsIdle = false
			t.flush()
		})
	}
}

// flush prints the call that is being held back, as unfinished.
func (t *Tracer) flush() {
	if l := t.pending; l != nil {
		t.pending = nil
		t.printf("[%s] %s(%s) ...\n", l.task, l.name, l.args)
	}
}

// Finish prints the call that the run ended in, if any.
func (t *Tracer) Finish() { t.flush() }

func (t *Tracer) printf(format string, args ...any) {
	t.flush()
	_, _ = fmt.Fprintf(t.out, format, args...) // there is nowhere else to report to
}
