package keymap

import (
	"strconv"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// usaRows are the main keys: alone, with Shift, with Alt, and with both. Under
// Alt, a number from 1 to 5 is a dead key for that accent.
var usaRows = [...]struct {
	first  uint8
	levels [4]string
}{
	{0x00, [4]string{"`1234567890-=\\", "~!@#$%^&*()_+|", "`¹²³¢¼½¾·«»-=\\", "~!@#$%^&*()_+|"}},
	{0x10, [4]string{"qwertyuiop[]", "QWERTYUIOP{}", "å°©®þ¤µ¡ø¶[]", "Å°©®Þ¥µ¦Ø¶{}"}},
	{0x20, [4]string{"asdfghjkl;'", `ASDFGHJKL:"`, "æßð\x01\x02\x03\x04\x05£;'", "Æ§Ð\x01\x02\x03\x04\x05£:\""}},
	{0x30, [4]string{"<zxcvbnm,./", ">ZXCVBNM<>?", "«±×çªº\u00ad¸,./", "»¬÷Çªº¯¿<>?"}},
}

// usaAccents are the letters that take an acute, grave, circumflex, tilde or diaeresis.
var usaAccents = [...]string{
	"aáàâãä", "eéèêeë", "iíìîiï", "oóòôõö", "uúùûuü", "yýyyyÿ", "nnnnñn",
	"AÁÀÂÃÄ", "EÉÈÊEË", "IÍÌÎIÏ", "OÓÒÔÕÖ", "UÚÙÛUÜ", "YÝYYYY", "NNNNÑN", " ´`^~¨",
}

const accentCount = 5

// usaTables is the built-in keymap as it lies in guest memory.
type usaTables struct {
	Node       abi.KeyMapNode
	Entries    [keyCount]mem.Long
	Kinds      [keyCount]uint8
	Capsable   [keyCount / 8]uint8
	Repeatable [keyCount / 8]uint8
}

type builder struct {
	*usaTables
	exec *exec.Library
}

// newUSA makes the American keymap, which has all of Latin-1.
func newUSA(e *exec.Library) mem.Ref[abi.KeyMapNode] {
	space := e.Space()
	b := builder{mem.Ref[usaTables](e.Static(mem.SizeOf[usaTables]())).In(space), e}
	for code := range b.Kinds {
		b.Kinds[code] = abi.KCF_NOP
	}
	b.mainKeys()
	b.otherKeys()
	copy(b.Repeatable[:], "\xff\xbf\xff\xef\xff\xef\xff\xf7\x47\xff\xff\x7f\x00\x80")

	at := func(p *uint8) mem.Addr { return mem.RefOf(space, p).Addr() }
	m := &b.Node.KeyMap
	m.LoKeyMapTypes.Set(at(&b.Kinds[0]))
	m.LoKeyMap.Set(mem.RefOf(space, &b.Entries[0]))
	m.LoCapsable.Set(at(&b.Capsable[0]))
	m.LoRepeatable.Set(at(&b.Repeatable[0]))
	m.HiKeyMapTypes.Set(at(&b.Kinds[lowKeyCount]))
	m.HiKeyMap.Set(mem.RefOf(space, &b.Entries[lowKeyCount]))
	m.HiCapsable.Set(at(&b.Capsable[lowKeyCount/8]))
	m.HiRepeatable.Set(at(&b.Repeatable[lowKeyCount/8]))
	b.Node.Node.Name.Set(e.Constant("usa"))
	return mem.RefOf(space, &b.Node)
}

func (b builder) mainKeys() {
	for _, row := range usaRows {
		var levels [4]string
		for i, level := range row.levels {
			levels[i] = latin1.Lossy(level)
		}
		for i := range len(levels[0]) {
			code := row.first + uint8(i)
			plain, shift, alt, both := levels[0][i], levels[1][i], levels[2][i], levels[3][i]
			if 'a' <= plain && plain <= 'z' {
				b.Capsable[code/8] |= 1 << (code % 8)
			}
			kind := uint8(abi.KCF_SHIFT)
			switch control := plain & 0x1f; {
			case alt <= accentCount || accented(plain) != "":
				b.dead(code, abi.KC_VANILLA, []byte{plain, shift, alt, both}, []byte{control, control, control | 0x80, control | 0x80})
				continue
			case hasControlForm(shift):
				kind = abi.KC_VANILLA
			case alt != plain:
				kind |= abi.KCF_ALT
			}
			b.Kinds[code], b.Entries[code] = kind, mem.Long{both, alt, shift, plain}
		}
	}
}

func (b builder) otherKeys() {
	// Pairs of code and character: the keypad, Backspace and Del.
	const single = "\x0f0\x1d1\x1e2\x1f3\x2d4\x2e5\x2f6\x3d7\x3e8\x3f9\x3c.\x4a-\x5a(\x5b)\x5c/\x5d*\x5e+\x43\r\x41\b\x46\x7f"
	for i := 0; i < len(single); i += 2 {
		b.Kinds[single[i]], b.Entries[single[i]] = abi.KC_NOQUAL, mem.Long{3: single[i+1]}
	}
	const csi = "\x9b"
	b.dead(0x40, abi.KCF_ALT, []byte{' ', 0xa0}, nil)
	b.Kinds[0x44], b.Entries[0x44] = abi.KCF_CONTROL, mem.Long{2: '\n', 3: '\r'}
	b.Kinds[0x45], b.Entries[0x45] = abi.KCF_ALT, mem.Long{2: 0x9b, 3: 0x1b}
	b.strings(0x42, abi.KCF_SHIFT, "\t", csi+"Z")
	b.strings(0x4c, abi.KCF_SHIFT, csi+"A", csi+"T")
	b.strings(0x4d, abi.KCF_SHIFT, csi+"B", csi+"S")
	b.strings(0x4e, abi.KCF_SHIFT, csi+"C", csi+" @")
	b.strings(0x4f, abi.KCF_SHIFT, csi+"D", csi+" A")
	b.strings(0x5f, abi.KC_NOQUAL, csi+"?~")
	numbered := func(first int, codes string) {
		for i, code := range []byte(codes) {
			b.strings(code, abi.KCF_SHIFT, csi+strconv.Itoa(first+i)+"~", csi+strconv.Itoa(first+i+10)+"~")
		}
	}
	numbered(0, "\x50\x51\x52\x53\x54\x55\x56\x57\x58\x59") // F1 to F10
	numbered(20, "\x4b\x6f")                                // F11 and F12
	numbered(40, "\x47\x48\x49\x6e\x70\x71")                // Insert, Page Up, Page Down, Pause, Home and End
}

// accented returns a character's forms, or "" if it has none.
func accented(char byte) string {
	for _, forms := range usaAccents {
		if forms[0] == char {
			encoded := latin1.Lossy(forms)
			return encoded
		}
	}
	return ""
}

// dead defines a key that is, or follows, a dead key.
func (b builder) dead(code, qualifiers uint8, chars, controls []byte) {
	var pairs, forms []byte
	size := 2 * (len(chars) + len(controls))
	for _, char := range chars {
		switch all := accented(char); {
		case char <= accentCount:
			pairs = append(pairs, abi.DPF_DEAD, char)
		case all != "":
			pairs = append(pairs, abi.DPF_MOD, byte(size+len(forms)))
			forms = append(forms, all...)
		default:
			pairs = append(pairs, 0, char)
		}
	}
	for _, char := range controls {
		pairs = append(pairs, 0, char)
	}
	b.describe(code, abi.KCF_DEAD|qualifiers, append(pairs, forms...))
}

// strings defines a key that types several characters.
func (b builder) strings(code, qualifiers uint8, variants ...string) {
	var pairs, texts []byte
	for _, text := range variants {
		pairs = append(pairs, byte(len(text)), byte(2*len(variants)+len(texts)))
		texts = append(texts, text...)
	}
	b.describe(code, abi.KCF_STRING|qualifiers, append(pairs, texts...))
}

func (b builder) describe(code, kind uint8, descriptor []byte) {
	at := b.exec.Static(uint32(len(descriptor)))
	b.exec.Space().Write(at, descriptor)
	b.Kinds[code] = kind
	b.Entries[code].Set(uint32(at))
}
