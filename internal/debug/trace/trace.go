// Package trace prints the system calls that a program makes.
package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Attach prints a line to out for each call to one of modules, named without
// their endings, or to any module if there are none.
func Attach(e *exec.Library, out io.Writer, modules []string) {
	cpu := e.CPU()
	e.Observe(func(call exec.SystemCall, proceed func()) {
		f := call.Table.Function(call.Slot)
		stem, _, _ := strings.Cut(call.Table.Name, ".")
		if f == nil || len(modules) > 0 && !slices.Contains(modules, stem) {
			proceed()
			return
		}
		args := make([]string, len(f.Params))
		for i, param := range f.Params {
			args[i] = show(cpu, param.Kind, param.Register)
		}
		line := fmt.Sprintf("%s.%s(%s)", stem, f.Name, strings.Join(args, ", "))
		defer func() { _, _ = fmt.Fprintln(out, line) }()
		proceed()
		if f.Result != glue.None {
			line += " = " + show(cpu, f.Result, 0)
		}
	})
}

func show(cpu *m68k.CPU, kind glue.Kind, register glue.Register) string {
	switch value := *register.In(cpu); {
	case kind == glue.String && value != 0:
		return fmt.Sprintf("%.80q", latin1.Decode(cpu.Space.CString(mem.Addr(value))))
	case kind == glue.Int || kind == glue.Bool:
		return fmt.Sprint(int32(value))
	case kind == glue.Short:
		return fmt.Sprint(int16(value))
	default:
		return fmt.Sprintf("$%x", value)
	}
}
