package gadtools

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/boopsi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// change takes attributes, and shows the widget afresh if need be.
func (w *widget) change(t abi.TagSet, at site) {
	changed := w.set(t, at)
	if data, found := t[abi.GA_Disabled]; found {
		for _, p := range w.controls() {
			changed = changed || p.disabled() != (data != 0)
			setFlag(&p.gadget.Flags, abi.GFLG_DISABLED, data != 0)
		}
	}
	if changed {
		w.redraw(at)
	}
}

// GT_SetGadgetAttrsA changes a gadget, and shows that unless the window is NULL.
func (l *Library) GT_SetGadgetAttrsA(ref GadgetRef, window windowRef, requester requesterRef, list abi.TagList) {
	if p := l.parts[ref]; p != nil {
		p.owner.change(l.readTags(list), site{window, requester})
	}
}

// GT_GetGadgetAttrsA stores each attribute where its tag's data points, and returns
// how many the gadget has.
func (l *Library) GT_GetGadgetAttrsA(ref GadgetRef, _ windowRef, _ requesterRef, list abi.TagList) (count int) {
	for tag, storage := range abi.Tags(l.space, list) {
		if value, ok := l.Attribute(ref, tag); ok {
			l.space.SetLong(mem.Addr(storage), value)
			count++
		}
	}
	return count
}

// Attribute returns one attribute of a gadget, and whether it has that.
func (l *Library) Attribute(ref GadgetRef, tag uint32) (uint32, bool) {
	p := l.parts[ref]
	switch {
	case p == nil:
		return 0, false
	case tag == abi.GA_Disabled:
		return boopsi.Bool(p.owner.made[0].disabled()), true
	}
	return p.owner.get(tag)
}
