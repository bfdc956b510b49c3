package script

import "image"

// Monitor is the picture, keyboard and mouse of a machine, for the time of
// Display.Drive and on its goroutine. It is public as amigo.Monitor.
type Monitor struct{ driver *Driver }

// Do carries out lines of the script language. The error of one that fails has
// its number. For quit to end the run, Drive must return the error that it gives.
func (m *Monitor) Do(lines string) error {
	parsed, err := Parse("", []byte(lines))
	if err != nil {
		return err
	}
	return m.driver.Run(parsed)
}

// Screenshot returns the picture, in the coordinates that the mouse has in a
// script. It is nil if the program has ended.
func (m *Monitor) Screenshot() *image.RGBA { return m.driver.Screenshot() }

// Monitor returns the part of the driver that the Go API shows.
func (d *Driver) Monitor() *Monitor { return &Monitor{d} }
