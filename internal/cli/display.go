package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
	"github.com/amigo-runtime/amigo/internal/host/browser"
	"github.com/amigo-runtime/amigo/internal/host/terminal"
)

type displayOptions struct {
	display choice
	script  string
}

func (o *displayOptions) register(f *pflag.FlagSet) {
	o.display = choice{allowed: []string{"browser", "none"}}
	f.Var(&o.display, "display", "where screens are shown (default: browser on a terminal, unless there is a script)")
	f.StringVar(&o.script, "script", "", "work the mouse and keyboard, and take screenshots, as `FILE` says")
}

func (o *displayOptions) apply(cmd *amigo.Cmd) (err error) {
	if o.script != "" {
		cmd.Display.ScriptName = o.script
		if cmd.Display.Script, err = readScript(o.script); err != nil {
			return fmt.Errorf("--script: %w", err)
		}
	}
	// Under make, or in a pipeline, nobody may be watching.
	watched := func() bool { return terminal.File(os.Stdin) != nil && terminal.File(os.Stderr) != nil }
	if o.display.value == "browser" || o.display.value == "" && o.script == "" && watched() {
		cmd.Display.Browser = func(address string) {
			ending := "\n"
			if terminal.File(os.Stderr) != nil {
				ending = "\r\n" // it may be in raw mode
			}
			fmt.Fprint(os.Stderr, "amigo: the display is at ", address, ending)
			browser.Open(address)
		}
	}
	return nil
}

func readScript(path string) ([]byte, error) {
	const most = 16 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, most+1))
	if len(data) > most {
		return nil, fmt.Errorf("%s is larger than %d MiB", path, most>>20)
	}
	return data, err
}
