package m68k

// modeSet is the addressing modes that an instruction allows, a bit for each of
// the twelve encodings.
type modeSet uint16

const (
	dataRegMode modeSet = 1 << iota
	addressRegMode
	indirectMode
	postIncrementMode
	preDecrementMode
	displacedMode
	indexedMode
	absoluteWordMode
	absoluteLongMode
	pcDisplacedMode
	pcIndexedMode
	immediateMode

	// The categories of Motorola's manual.

	allModes         = immediateMode<<1 - 1
	pcModes          = pcDisplacedMode | pcIndexedMode
	dataModes        = allModes &^ addressRegMode
	memoryModes      = dataModes &^ dataRegMode
	controlModes     = memoryModes &^ (postIncrementMode | preDecrementMode | immediateMode)
	alterableModes   = allModes &^ (pcModes | immediateMode)
	dataAlterable    = dataModes & alterableModes
	memoryAlterable  = memoryModes & alterableModes
	controlAlterable = controlModes & alterableModes
)

func anyReg(bits uint16) Operand { return Operand{Mode: Direct, Reg: Reg(bits & 15)} }

func dataReg(bits uint16) Operand { return anyReg(bits & 7) }

func addressReg(bits uint16) Operand { return anyReg(bits | 8) }

func through(mode Mode, bits uint16) Operand { return Operand{Mode: mode, Reg: A0 + Reg(bits&7)} }

func constant(value uint32) Operand { return Operand{Mode: Immediate, Value: value} }

// quick reads a three-bit constant, in which 0 means 8.
func quick(bits uint16) Operand { return constant(uint32((bits-1)&7 + 1)) }

func relative(addr uint32) Operand { return Operand{Mode: Absolute, Value: addr, PCRelative: true} }

// target reads the displacement of a branch.
func (d *decoder) target(size Size) Operand {
	from := d.here()
	return relative(from + size.Extend(d.immediate(size).Value))
}

func (d *decoder) immediate(size Size) Operand {
	o := Operand{Mode: Immediate, At: d.Len}
	if size <= Word {
		o.Value = uint32(d.word()) & size.Mask()
	} else {
		o.Value = d.long()
		d.Len += uint8(size - Long)
	}
	o.Len = d.Len - o.At
	return o
}

// ea decodes the effective address in the low six bits of field.
func (d *decoder) ea(field uint16, size Size, allowed modeSet) Operand {
	mode := modeSet(1) << (field >> 3 & 7)
	if mode == absoluteWordMode {
		mode <<= field & 7
	}
	if size == Byte {
		allowed &^= addressRegMode
	}
	var o Operand
	at := d.Len
	switch mode & allowed {
	case dataRegMode, addressRegMode:
		o = anyReg(field)
	case indirectMode:
		o = through(Indirect, field)
	case postIncrementMode:
		o = through(PostIncrement, field)
	case preDecrementMode:
		o = through(PreDecrement, field)
	case displacedMode:
		o = through(Displaced, field)
		o.Value = d.signedWord()
	case indexedMode:
		o = d.indexed(through(Indexed, field))
	case absoluteWordMode:
		o = Operand{Mode: Absolute, Value: d.signedWord()}
	case absoluteLongMode:
		o = Operand{Mode: Absolute, Value: d.long()}
	case pcDisplacedMode:
		o = d.target(Word)
	case pcIndexedMode:
		o = d.indexed(Operand{Mode: Indexed, Reg: NoReg, Value: d.here(), PCRelative: true})
	case immediateMode:
		o = d.immediate(size)
	default:
		d.refused = true
	}
	o.At, o.Len = at, d.Len-at
	return o
}

// indexed completes o, which has its base, from an index word. Before the 68020
// the scale and the bit that selects the full format are ignored.
func (d *decoder) indexed(o Operand) Operand {
	ext := d.word()
	o.Index, o.WordIndex = Reg(ext>>12), ext&0x800 == 0
	if d.model >= M68020 {
		o.Scale = uint8(ext >> 9 & 3)
		if ext&0x100 != 0 {
			return d.fullFormat(o, ext)
		}
	}
	o.Value += Byte.Extend(uint32(ext))
	return o
}

func (d *decoder) fullFormat(o Operand, ext uint16) Operand {
	const noBase, noIndex, post = 0x80, 0x40, 4
	if ext&noBase != 0 {
		o.Reg, o.Value, o.PCRelative = NoReg, 0, false
	}
	if ext&noIndex != 0 {
		o.Index, o.Scale, o.WordIndex = NoReg, 0, false
	}
	d.require(ext&0x30 != 0 && ext&7 != post && ext&(noIndex|post) != noIndex|post)
	o.Value += d.displacement(ext >> 4)
	if ext&3 != 0 {
		o.Mode, o.Outer = PreIndexed, d.displacement(ext)
		if ext&post != 0 {
			o.Mode = PostIndexed
		}
	}
	return o
}

func (d *decoder) displacement(size uint16) uint32 {
	switch size & 3 {
	case 2:
		return d.signedWord()
	case 3:
		return d.long()
	}
	return 0
}
