package job

import (
	"errors"
	"fmt"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// shellWindow fills the screen below its title bar.
const shellWindow = "CON:0/11/640/245/AmigaShell/CLOSE"

// enterWindow makes a window the console and the streams of the first process.
func (r *runner) enterWindow() error {
	if !r.Attended {
		return errors.New("nobody would see the Shell's window: it needs a display or a script")
	}
	d := r.dos
	input, err := d.Open(shellWindow, abi.MODE_OLDFILE)
	if err != nil {
		return fmt.Errorf("cannot open the Shell's window: %w", err)
	}
	d.SetConsoleTask(d.FilePort(input))
	output, err := d.Open("*", abi.MODE_NEWFILE)
	if err != nil {
		return fmt.Errorf("cannot open the Shell's window: %w", err)
	}
	d.SelectInput(input)
	d.SelectOutput(output)
	d.SelectError(output)
	process, cli := d.Process().In(d.Mem), d.Cli().In(d.Mem)
	cli.StandardInput, cli.CurrentInput = process.CIS, process.CIS
	cli.StandardOutput, cli.CurrentOutput = process.COS, process.COS
	return nil
}
