package asl

import (
	"cmp"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/gadtools"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A command is an item of the menu, or a button.
type command struct {
	label, key string
	action     func()
}

// separator is a line between the menu's items.
var separator command

// endings returns the commands that end a requester.
func (d *dialog) endings() (accept, cancel command) {
	return command{cmp.Or(d.text(abi.ASLFR_PositiveText), "OK"), "O", func() { d.outcome = accepted }},
		command{cmp.Or(d.text(abi.ASLFR_NegativeText), "Cancel"), "C", func() { d.outcome = cancelled }}
}

// stepping returns the commands that choose the line before, and the next one.
func stepping(noun string, move func(direction int)) []command {
	return []command{{"Last " + noun, "L", func() { move(-1) }}, {"Next " + noun, "N", func() { move(1) }}, separator}
}

// restore goes back to the choice that the requester opened with.
func (d *dialog) restore() {
	d.takeDown()
	d.form = d.begin(d)
	d.putUp()
}

// addMenu gives the window its menu. Without memory it has none.
func (d *dialog) addMenu() {
	accept, cancel := d.endings()
	d.commands = append(d.form.menu(), command{"Restore", "R", d.restore}, separator, accept, cancel)

	count := len(d.commands) + 2 // with the title and the end
	at, release := d.exec.Reserve(uint32(count) * mem.SizeOf[abi.NewMenu]())
	defer release()
	first := mem.Ref[abi.NewMenu](at)
	entries := mem.Slice(d.space, first, count)
	entries[0].Type = abi.NM_TITLE
	entries[0].Label.Set(stringRef(d.guest("Control")))
	for i, c := range d.commands {
		entry := &entries[i+1]
		entry.Type = abi.NM_ITEM
		entry.Label.Set(gadtools.BarLabel)
		if c.action != nil {
			entry.Label.Set(stringRef(d.guest(c.label)))
			entry.CommKey.Set(stringRef(d.guest(c.key)))
		}
	}
	d.menu = intuition.MenuRef(d.tools.CreateMenusA(first, 0))
	if d.menu == 0 {
		return
	}
	tags, releaseTags := d.intuition.Objects().Push(abi.GTMN_NewLookMenus, 1, abi.GTMN_TextAttr, uint32(d.attr))
	defer releaseTags()
	d.tools.LayoutMenusA(d.menu, d.visual, abi.TagList(tags))
	d.intuition.SetMenuStrip(d.window, d.menu)
}

func (d *dialog) removeMenu() {
	d.intuition.ClearMenuStrip(d.window)
	d.tools.FreeMenus(d.menu.Addr())
	d.menu = 0
}

// obey carries out the items that have been picked, from the first on.
func (d *dialog) obey(number uint16) {
	var picked []int // all are read first, since a command may make the menu anew
	for item := d.intuition.ItemAddress(d.menu, number); item != 0 && len(picked) < len(d.commands); {
		picked = append(picked, int(number>>5&abi.NOITEM))
		number = item.In(d.space).NextSelect.Get()
		item = d.intuition.ItemAddress(d.menu, number)
	}
	for _, i := range picked {
		if i < len(d.commands) && d.commands[i].action != nil && d.outcome == undecided {
			d.commands[i].action()
		}
	}
	d.focus()
}
