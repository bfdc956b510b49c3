package amigo

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/script"
	"github.com/amigo-runtime/amigo/internal/system"
)

// Display says where the program's screens are shown, and what drives them. With
// the zero value nobody is there, and requesters are cancelled.
type Display struct {
	// Browser, if not nil, has the picture, keyboard and mouse served as a web
	// page on the loopback interface. It is called with the page's address when
	// the program first shows something, and the machine waits until it returns.
	Browser func(address string)

	// Script is the contents of a file of commands such as `wait idle`, `click
	// "OK"` and `screenshot ok.png`. docs/developing/gui-testing.md lists them. If it has a
	// mistake, the program is not started. ScriptName names it in errors.
	Script     []byte
	ScriptName string

	// Drive, if not nil, is called after Script. The machine runs only while it
	// is in [Monitor.Do], and again when it has returned. An error from it ends
	// the run, and is the run's error.
	Drive func(*Monitor) error
}

// Monitor is the picture, keyboard and mouse of a machine, for the time of
// [Display].Drive and on its goroutine.
type Monitor struct{ driver *script.Driver }

// Do carries out lines of the script language. The error of one that fails has
// its number. For quit to end the run, Drive must return the error that it gives.
func (m *Monitor) Do(lines string) error {
	parsed, err := script.Parse("", []byte(lines))
	if err != nil {
		return err
	}
	return m.driver.Run(parsed)
}

// Screenshot returns the picture, in the coordinates that the mouse has in a
// script. It is nil if the program has ended.
func (m *Monitor) Screenshot() *image.RGBA { return m.driver.Screenshot() }

func (d Display) configure(config *system.Config) error {
	config.Display.Browser = d.Browser
	if d.Script == nil && d.Drive == nil {
		return nil
	}
	parsed, err := script.Parse(d.ScriptName, d.Script)
	config.Display.Drive = func(driver *script.Driver) error {
		if err := driver.Run(parsed); err != nil || d.Drive == nil {
			return err
		}
		return d.Drive(&Monitor{driver})
	}
	return err
}
