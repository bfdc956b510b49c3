package cli

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/system"
)

type debugOptions struct {
	trace        []string
	check        choice
	gdb, profile string
	dumpJIT      string
}

func (o *debugOptions) register(f *pflag.FlagSet) {
	o.check = choice{allowed: []string{"text", "json"}}
	f.Var(&o.check, "check", "report misuse of memory and of the system, and leaks")
	f.Lookup("check").NoOptDefVal = "text"
	f.Var((*list)(&o.trace), "trace", "print system calls: all, or those of `MODULES` and functions, as in dos,-Write,packets")
	f.Lookup("trace").NoOptDefVal = "all"
	f.StringVar(&o.gdb, "gdb", "", "wait for gdb at `ADDRESS`: a port on this machine, or HOST:PORT")
	f.StringVar(&o.profile, "profile", "", "write a pprof profile to `FILE`")
	f.StringVar(&o.dumpJIT, "dump-jit", "", "print the JIT's translations: all, or those at `WHERE`, a symbol, 0xADDRESS or 0xFIRST-0xLAST")
	f.Lookup("dump-jit").NoOptDefVal = "all"
}

func (o *debugOptions) apply(c *system.Config) error {
	c.Debug = config.Debug{
		Trace: o.trace != nil,
		Check: o.check.value != "", CheckJSON: o.check.value == "json",
		GDB: o.gdb, Profile: o.profile,
	}
	c.DumpJIT = o.dumpJIT
	for _, names := range o.trace {
		c.Debug.TraceFilter = append(c.Debug.TraceFilter, strings.Split(names, ",")...)
	}
	return nil
}
