package asl

import (
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// gap is the room between gadgets.
var gap = image.Pt(4, 2)

func (d *dialog) rowHeight() int { return d.face.Height() + 6 }

// strip takes the bottom of the room that is left.
func (d *dialog) strip(height int) image.Rectangle {
	r := d.room
	r.Min.Y = r.Max.Y - height
	d.room.Max.Y = r.Min.Y - gap.Y
	return r
}

// row is [dialog.strip] for a gadget with its label to the left.
func (d *dialog) row() image.Rectangle {
	r := d.strip(d.rowHeight())
	r.Min.X += d.face.Width("Overscan") + 8
	return r
}

// column returns one of count equal parts of r.
func column(r image.Rectangle, index, count int) image.Rectangle {
	width := r.Dx() + gap.X
	return image.Rect(r.Min.X+width*index/count, r.Min.Y, r.Min.X+width*(index+1)/count-gap.X, r.Max.Y)
}

// guest returns a copy of text that lasts as long as the gadgets.
func (d *dialog) guest(text string) uint32 {
	addr := d.exec.AllocString(text).Addr()
	d.strings = append(d.strings, addr)
	return uint32(addr)
}

// labels is [dialog.guest] for an array of strings.
func (d *dialog) labels(texts ...string) uint32 {
	array := d.exec.AllocVec(4*uint32(len(texts)+1), abi.MEMF_CLEAR)
	d.strings = append(d.strings, array)
	for i := 0; i < len(texts) && array != 0; i++ {
		d.space.SetLong(array+mem.Addr(4*i), d.guest(texts[i]))
	}
	return uint32(array)
}

// add makes a gadget. The action, if not nil, gets the Code of its messages.
func (d *dialog) add(kind uint32, r image.Rectangle, label string, action func(int), tags ...uint32) gadgetRef {
	at, release := d.exec.Reserve(mem.SizeOf[abi.NewGadget]())
	defer release()
	spec := mem.Ref[abi.NewGadget](at).In(d.space)
	imagery.WriteBox(imagery.BoxAt(d.space, &spec.LeftEdge), r)
	spec.TextAttr.Set(d.attr)
	spec.VisualInfo.Set(d.visual.Addr())
	if label != "" {
		spec.GadgetText.Set(mem.Ref[mem.CString](d.guest(label)))
	}
	list, releaseTags := d.intuition.Objects().Push(tags...)
	defer releaseTags()
	d.last = d.tools.CreateGadgetA(kind, d.last, mem.Ref[abi.NewGadget](at), abi.TagList(list))
	d.actions[d.last] = action
	return d.last
}

func (d *dialog) set(g gadgetRef, tags ...uint32) {
	list, release := d.intuition.Objects().Push(tags...)
	defer release()
	d.tools.GT_SetGadgetAttrsA(g, d.window, 0, abi.TagList(list))
}

// addButtons makes the row of buttons: some between those that accept and cancel.
func (d *dialog) addButtons(between ...command) {
	accept, cancel := d.endings()
	all := slices.Concat([]command{accept}, between, []command{cancel})
	row := d.strip(d.rowHeight())
	for i, b := range all {
		r := column(row, i*3/(len(all)-1), 4)
		d.add(abi.BUTTON_KIND, r, b.label[:d.face.Fit(b.label, r.Dx()-4)], func(int) { b.action() })
	}
}

// addString makes a string gadget, whose action is for the Return key.
func (d *dialog) addString(r image.Rectangle, label, text string, size int, action func()) gadgetRef {
	return d.add(abi.STRING_KIND, r, label, func(code int) {
		if code == 0 && !d.message.Qualifier.Has(abi.IEQUALIFIER_RCOMMAND) { // a menu's shortcut ends editing too
			action()
		}
	}, abi.GTST_MaxChars, uint32(size-1), abi.GTST_String, d.guest(text))
}

func (d *dialog) setString(g gadgetRef, text string) {
	at, release := d.exec.Reserve(uint32(len(text) + 1))
	defer release()
	d.space.SetCString(at, text)
	d.set(g, abi.GTST_String, uint32(at))
}

// readString stores the contents of a string gadget, if there is one.
func (d *dialog) readString(g gadgetRef, text *string) {
	if buffer, ok := d.tools.Attribute(g, abi.GTST_String); ok {
		*text = d.space.CString(mem.Addr(buffer))
	}
}

// readNumber is the same for an integer gadget.
func (d *dialog) readNumber(g gadgetRef, number *int) {
	if value, ok := d.tools.Attribute(g, abi.GTIN_Number); ok {
		*number = int(int32(value))
	}
}
