package utility

import (
	"iter"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// packEntry is an entry of a pack table: where a tag's data lies in a structure.
type packEntry uint32

// packNewBase in a pack table says that another base tag follows.
const packNewBase = 0xFFFFFFFF

func (e packEntry) kind() uint32     { return uint32(e) & abi.PKCTRL_BIT }
func (e packEntry) signed() bool     { return e&abi.PSTF_SIGNED != 0 } // of a bit: inverted
func (e packEntry) tagDelta() uint32 { return uint32(e) >> 16 & 0x3FF }
func (e packEntry) bit() uint8       { return 1 << (e >> 13 & 7) }
func (e packEntry) offset() mem.Addr { return mem.Addr(e & 0x1FFF) }

// packEntries walks the entries of table whose tags are in list, with their
// data. It leaves out those marked except.
func (u *Library) packEntries(table mem.Addr, list abi.TagList, except packEntry) iter.Seq2[packEntry, uint32] {
	return func(yield func(packEntry, uint32) bool) {
		next := func() uint32 {
			table += 4
			return u.space.Long(table - 4)
		}
		base := next()
		for entry := packEntry(next()); entry != 0; entry = packEntry(next()) {
			if entry == packNewBase {
				base = next()
				continue
			}
			item := u.FindTagItem(base+entry.tagDelta(), list)
			if item != 0 && entry&except == 0 && !yield(entry, item.In(u.space).Data.Get()) {
				return
			}
		}
	}
}

// PackStructureTags stores the data of list in the fields of structure that
// table gives their tags. It returns how many it stored.
func (u *Library) PackStructureTags(structure, table mem.Addr, list abi.TagList) uint32 {
	var count uint32
	for entry, data := range u.packEntries(table, list, abi.PKCTRL_UNPACKONLY) {
		switch field := structure + entry.offset(); entry.kind() {
		case abi.PKCTRL_UBYTE:
			u.space.SetByte(field, uint8(data))
		case abi.PKCTRL_UWORD:
			u.space.SetWord(field, uint16(data))
		case abi.PKCTRL_ULONG:
			u.space.SetLong(field, data)
		default:
			flags := u.space.Byte(field) &^ entry.bit()
			if set := data != 0 || entry&abi.PSTF_EXISTS != 0; set != entry.signed() {
				flags |= entry.bit()
			}
			u.space.SetByte(field, flags)
		}
		count++
	}
	return count
}

// UnpackStructureTags is the reverse: the data of each item is the address of
// a long word, which gets the field. It returns how many it filled.
func (u *Library) UnpackStructureTags(structure, table mem.Addr, list abi.TagList) uint32 {
	var count uint32
	for entry, to := range u.packEntries(table, list, abi.PKCTRL_PACKONLY) {
		u.space.SetLong(mem.Addr(to), u.unpack(structure+entry.offset(), entry))
		count++
	}
	return count
}

func (u *Library) unpack(field mem.Addr, entry packEntry) uint32 {
	var width int
	switch entry.kind() {
	case abi.PKCTRL_UBYTE:
		width = 8
	case abi.PKCTRL_UWORD:
		width = 16
	case abi.PKCTRL_ULONG:
		width = 32
	default:
		if set := u.space.Byte(field)&entry.bit() != 0; set != entry.signed() {
			return 0xFFFFFFFF
		}
		return 0
	}
	if entry.signed() {
		return uint32(int32(u.space.Long(field)) >> (32 - width))
	}
	return u.space.Long(field) >> (32 - width)
}
