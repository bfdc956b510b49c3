package keymap

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/keyboard"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	keyCount    = abi.IECODE_KEY_CODE_LAST + 1
	lowKeyCount = 0x40
)

// Stroke is what a keymap turns into text.
type Stroke = keyboard.Stroke

// layout reads a keymap in guest memory.
type layout struct {
	space  *mem.Space
	tables *abi.KeyMap
}

// key is one key's share of each table.
type key struct {
	kind                 uint8  // the KCF_ flags
	entry                uint32 // four characters, or the address of a pair of bytes for each variant
	capsable, repeatable bool
}

func (l layout) key(code uint8) key {
	t := l.tables
	kinds, entries, capsable, repeatable := t.LoKeyMapTypes, t.LoKeyMap, t.LoCapsable, t.LoRepeatable
	switch {
	case code >= keyCount:
		return key{kind: abi.KCF_NOP}
	case code >= lowKeyCount:
		kinds, entries, capsable, repeatable = t.HiKeyMapTypes, t.HiKeyMap, t.HiCapsable, t.HiRepeatable
		code -= lowKeyCount
	}
	bit := func(set mem.APtr) bool { return l.space.Byte(set.Get()+mem.Addr(code/8))>>(code%8)&1 != 0 }
	return key{
		kind:     l.space.Byte(kinds.Get() + mem.Addr(code)),
		entry:    mem.Index(entries.Get(), int(code)).In(l.space).Get(),
		capsable: bit(capsable), repeatable: bit(repeatable),
	}
}

// variant numbers the combinations of the qualifiers that the key cares about.
func (k key) variant(qualifier uint8) int {
	shifts := uint8(abi.IEQUALIFIER_LSHIFT | abi.IEQUALIFIER_RSHIFT)
	if k.capsable {
		shifts |= abi.IEQUALIFIER_CAPSLOCK
	}
	variant, weight := 0, 1
	for i, keys := range [...]uint8{shifts, abi.IEQUALIFIER_LALT | abi.IEQUALIFIER_RALT, abi.IEQUALIFIER_CONTROL} {
		if k.kind>>i&1 == 0 {
			continue
		}
		if qualifier&keys != 0 {
			variant += weight
		}
		weight *= 2
	}
	return variant
}

// Bits of the variant of a key that cares about all three qualifiers.
const withShift, withAlt, withControl = 1, 2, 4

func hasControlForm(char byte) bool { return char&0xc0 == 0x40 }

func (k key) char(variant int) byte { return byte(k.entry >> (8 * (variant % 4))) }

// plain returns the character of a key that has them in its entry. That has no
// room for Control, which takes the next of the four that has a control form.
func (k key) plain(variant int) byte {
	if variant&withControl != 0 {
		for i := range 4 {
			if char := k.char(variant + i); hasControlForm(char) {
				return char&0x1f | byte(variant&withAlt)<<6
			}
		}
	}
	return k.char(variant)
}

func (l layout) pair(k key, qualifier uint8) (first, second uint8) {
	at := mem.Addr(k.entry) + mem.Addr(2*k.variant(qualifier))
	return l.space.Byte(at), l.space.Byte(at + 1)
}

// text returns what a stroke types after dead keys that chose accent.
func (l layout) text(s Stroke, accent int) string {
	switch k := l.key(s.Code); {
	case k.kind&abi.KCF_NOP != 0:
		return ""
	case k.kind&abi.KCF_STRING != 0:
		length, offset := l.pair(k, s.Qualifier)
		return string(l.space.Bytes(mem.Addr(k.entry)+mem.Addr(offset), uint32(length)))
	case k.kind&abi.KCF_DEAD != 0:
		role, value := l.pair(k, s.Qualifier)
		if role&abi.DPF_DEAD != 0 {
			return ""
		}
		if role&abi.DPF_MOD != 0 {
			value = l.space.Byte(mem.Addr(k.entry) + mem.Addr(value) + mem.Addr(accent))
		}
		return string([]byte{value})
	default:
		return string([]byte{k.plain(k.variant(s.Qualifier))})
	}
}

// role returns the DPF_ flags of a stroke, and the byte that goes with them.
func (l layout) role(s Stroke) (role, value uint8) {
	if k := l.key(s.Code); k.kind&(abi.KCF_NOP|abi.KCF_STRING|abi.KCF_DEAD) == abi.KCF_DEAD {
		return l.pair(k, s.Qualifier)
	}
	return 0, 0
}

// accent returns which form of the next letter two strokes choose; 0 is the plain one.
func (l layout) accent(earlier, last Stroke) int {
	role, value := l.role(last)
	if role&abi.DPF_DEAD == 0 {
		return 0
	}
	accent, factor := int(value&abi.DP_2DINDEXMASK), int(value>>abi.DP_2DFACSHIFT)
	if factor == 0 {
		return accent
	}
	accent *= factor
	if role, value := l.role(earlier); role&abi.DPF_DEAD != 0 {
		accent += int(value & abi.DP_2DINDEXMASK)
	}
	return accent
}

// strokes returns every stroke that makes a difference, by rising code.
func (l layout) strokes() []Stroke {
	const shift, alt, control = abi.IEQUALIFIER_LSHIFT, abi.IEQUALIFIER_LALT, abi.IEQUALIFIER_CONTROL
	var all []Stroke
	for code := range uint8(keyCount) {
		k := l.key(code)
		for flags, qualifier := range [...]uint8{0, shift, alt, shift | alt, control, shift | control, alt | control, shift | alt | control} {
			borrowed := k.kind == abi.KC_VANILLA && flags&withControl != 0 && !hasControlForm(k.char(flags&withShift))
			if k.kind&abi.KCF_NOP == 0 && uint8(flags)&^k.kind == 0 && !borrowed {
				all = append(all, Stroke{Code: code, Qualifier: qualifier})
			}
		}
	}
	return all
}

// prefixes returns a way to choose each accent, the shortest ways first.
func (l layout) prefixes(strokes []Stroke) (ways [][]Stroke, accents []int) {
	var dead []Stroke
	var seen [256]bool
	add := func(accent int, way ...Stroke) {
		if !seen[accent] {
			seen[accent], ways, accents = true, append(ways, way), append(accents, accent)
		}
	}
	add(0)
	for _, s := range strokes {
		if role, _ := l.role(s); role&abi.DPF_DEAD != 0 && len(dead) < 32 { // real keymaps have about ten
			dead = append(dead, s)
			add(l.accent(Stroke{Code: keyCount}, s), s)
		}
	}
	for _, earlier := range dead {
		for _, last := range dead {
			add(l.accent(earlier, last), earlier, last)
		}
	}
	return ways, accents
}

// spell returns the strokes that type as much of the start of text as one key
// can, and how much that is. It takes the fewest keys, then the fewest
// qualifiers, then the lowest code.
func (l layout) spell(text []byte, avoidKeypad bool) (best []Stroke, length int) {
	strokes := l.strokes()
	ways, accents := l.prefixes(strokes)
	leastCost := 0
	for _, s := range strokes {
		role, _ := l.role(s)
		for i, way := range ways {
			if i > 0 && role&abi.DPF_MOD == 0 {
				break
			}
			typed := l.text(s, accents[i])
			if typed == "" || len(typed) > len(text) || string(text[:len(typed)]) != typed {
				continue
			}
			cost := 8*len(way) + bits.OnesCount8(s.Qualifier)
			if avoidKeypad && keyboard.OnKeypad(s.Code) {
				cost += 4
			}
			if len(typed) > length || len(typed) == length && cost < leastCost {
				best, length, leastCost = append(way[:len(way):len(way)], s), len(typed), cost
			}
		}
	}
	return best, length
}
