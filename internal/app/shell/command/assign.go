package command

import (
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

func (c *call) assign() result {
	modes := 0
	for _, keyword := range [...]string{"ADD", "REMOVE", "PATH", "DEFER"} {
		if c.args.Bool(keyword) {
			modes++
		}
	}
	if modes > 1 {
		return c.complain(abi.RETURN_FAIL, "Only one of ADD, SUB, PATH, or DEFER allowed")
	}
	if !c.args.Has("NAME") {
		return c.listAssigns()
	}
	name, ok := strings.CutSuffix(c.args.String("NAME"), ":")
	if c.args.Bool("EXISTS") {
		return c.showAssign(name)
	}
	if !ok || name == "" || strings.Contains(name, ":") {
		return c.complain(abi.RETURN_FAIL, "Invalid device name %s", c.args.String("NAME"))
	}
	r := c.changeAssign(name, c.args.Strings("TARGET"))
	if c.args.Bool("LIST") {
		c.listAssigns()
	}
	return r
}

func (c *call) changeAssign(name string, targets []string) result {
	d := c.dos
	cannot := func(verb string, err error) result {
		if err != nil {
			c.errorf("Can't %s %s\n", verb, name)
			return result{abi.RETURN_FAIL, err}
		}
		return result{}
	}
	switch {
	case c.args.Bool("DISMOUNT"):
		entry := d.EntryNamed(name)
		if entry == 0 {
			return cannot("cancel", dos.ErrObjectNotFound)
		}
		d.RemDosEntry(entry) // locks may still point at it, so it is not freed
		return result{}
	case len(targets) == 0:
		return cannot("cancel", d.AssignLock(name, 0))
	case c.args.Bool("DEFER"):
		return cannot("cancel", d.AssignLate(name, targets[0]))
	case c.args.Bool("PATH"):
		return cannot("cancel", d.AssignPath(name, targets[0]))
	}
	for i, target := range targets {
		lock, err := lockDir(d, target)
		if err != nil {
			c.errorf("Can't find %s\n", target)
			return result{abi.RETURN_FAIL, err}
		}
		verb := "cancel"
		switch {
		case c.args.Bool("REMOVE"):
			verb, err = "subtract "+target+" from", d.RemAssignList(name, lock)
		case i > 0 || c.args.Bool("ADD") && d.EntryNamed(name) != 0:
			verb, err = "add "+target+" to", d.AssignAdd(name, lock)
		default:
			err = d.AssignLock(name, lock)
		}
		if err != nil || c.args.Bool("REMOVE") {
			d.UnLock(lock)
		}
		if err != nil {
			return cannot(verb, err)
		}
	}
	return result{}
}

func (c *call) entryName(entry dos.Entry) string { return c.mem.BText(&entry.In(c.mem).Name) }

func (c *call) showAssign(name string) result {
	found := false
	for _, entry := range c.dos.DosEntries(abi.LDF_ALL) {
		if latin1.EqualFold(c.entryName(entry), name) {
			found = true
			c.print(c.describe(entry) + "\n")
		}
	}
	if !found {
		c.printf("%s: not assigned\n", name)
		return result{code: abi.RETURN_WARN}
	}
	return result{}
}

func (c *call) describe(entry dos.Entry) string {
	e, name := entry.In(c.mem), c.entryName(entry)
	column := pad(name, -14) + " "
	switch e.Type.Get() {
	case abi.DLT_VOLUME:
		if e.Task.Get() != 0 {
			return name + " [Mounted]"
		}
	case abi.DLT_LATE:
		return column + "<" + c.mem.Text(&e.Assign().AssignName) + ">"
	case abi.DLT_NONBINDING:
		return column + "[" + c.mem.Text(&e.Assign().AssignName) + "]"
	case abi.DLT_DIRECTORY:
		var dirs []string
		for _, lock := range c.dos.AssignLocks(entry) {
			dirs = append(dirs, c.nameOf(lock))
		}
		return column + strings.Join(dirs, "\n"+indent(13)+"+ ")
	}
	return name
}

func (c *call) listAssigns() result {
	all := !c.args.Bool("VOLS") && !c.args.Bool("DIRS") && !c.args.Bool("DEVICES")
	var sections []string
	for _, section := range [...]struct {
		keyword, heading string
		class            uint32
		perLine          int
	}{
		{"VOLS", "Volumes", abi.LDF_VOLUMES, 1},
		{"DIRS", "Directories", abi.LDF_ASSIGNS, 1},
		{"DEVICES", "Devices", abi.LDF_DEVICES, 5},
	} {
		if !all && !c.args.Bool(section.keyword) {
			continue
		}
		var items []string
		for _, entry := range c.dos.DosEntries(section.class) {
			items = append(items, c.describe(entry))
		}
		text := section.heading + ":\n"
		for line := range slices.Chunk(items, section.perLine) {
			text += strings.Join(line, " ") + "\n"
		}
		sections = append(sections, text)
	}
	c.print(strings.Join(sections, "\n"))
	return result{}
}
