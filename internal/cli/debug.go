package cli

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
)

type debugOptions struct{ trace []string }

func (o *debugOptions) register(f *pflag.FlagSet) {
	f.StringSliceVar(&o.trace, "trace", nil, "print system calls, of all modules or of `MODULES` such as dos,exec")
	f.Lookup("trace").NoOptDefVal = "all"
}

func (o *debugOptions) apply(cmd *amigo.Cmd) error {
	cmd.Debug.Trace = o.trace != nil
	if !slices.Contains(o.trace, "all") {
		cmd.Debug.TraceFilter = o.trace
	}
	return nil
}
