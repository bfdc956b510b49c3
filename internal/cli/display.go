package cli

import (
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/host/browser"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
	"github.com/amigo-runtime/amigo/internal/host/terminal"
	"github.com/amigo-runtime/amigo/internal/system"
)

const longestScript = 16 << 20

type displayOptions struct {
	display choice
	script  string
}

func (o *displayOptions) register(f *pflag.FlagSet) {
	o.display = choice{allowed: []string{"browser", "none"}}
	f.Var(&o.display, "display", "where screens are shown (default: browser on a terminal, unless there is a script)")
	f.StringVar(&o.script, "script", "", "work the mouse and keyboard, and take screenshots, as `FILE` says")
}

func (o *displayOptions) apply(c *system.Config) (err error) {
	if o.script != "" {
		c.Display.ScriptName = o.script
		if c.Display.Script, err = readAtMost(o.script, longestScript); err != nil {
			return fmt.Errorf("--script: %w", err)
		}
	}
	// Under make, or in a pipeline, nobody may be watching.
	watched := func() bool { return terminal.File(os.Stdin) != nil && terminal.File(os.Stderr) != nil }
	if o.display.value == "browser" || o.display.value == "" && o.script == "" && watched() {
		c.Display.Browser = func(address string) {
			ending := "\n"
			if terminal.File(os.Stderr) != nil {
				ending = "\r\n" // it may be in raw mode
			}
			stderr := outlet.New(os.Stderr)
			stderr.Hurry(outlet.Brief) // the machine waits for this
			fmt.Fprint(stderr, "amigo: the display is at ", address, ending)
			_ = stderr.Drain() // it is still written if the reader comes back
			browser.Open(address)
		}
	}
	return nil
}
