package script

import (
	"errors"
)

type window struct{ title string }

type screen struct {
	title, defaultTitle string
	windows             []window
}

var errNoIntuition = errors.New("this command needs intuition.library's windows, which are not there yet")

func (d *Driver) screens() []screen        { return nil }
func (d *Driver) clickLabel(string) error  { return errNoIntuition }
func (d *Driver) pickMenu([]string) error  { return errNoIntuition }
func (d *Driver) closeWindow(string) error { return errNoIntuition }
func (d *Driver) saveDump(string) error    { return errNoIntuition }
