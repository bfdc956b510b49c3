package m68k

import "math/bits"

// coprocessorLine decodes the operation words that begin with F.
func (d *decoder) coprocessorLine(w uint16) {
	if w&0xe00 == 0x200 {
		d.require(d.model.HasFPU())
		d.float(w)
		return
	}
	d.since(M68040)
	switch {
	case w&0xff8 == 0x620:
		d.Ext = d.word()
		d.require(d.Ext&0x8fff == 0x8000)
		d.set(MOVE16, 16, through(PostIncrement, w), through(PostIncrement, d.Ext>>12))
	case w&0xfe0 == 0x600:
		mode := PostIncrement
		if w&0x10 != 0 {
			mode = Indirect
		}
		d.set(MOVE16, 16, through(mode, w), Operand{Mode: Absolute, Value: d.long()})
		d.reverseIf(w&8 != 0)
	case w&0xf00 == 0x400 && w&0x18 != 0:
		d.Op, d.Privileged = CINV+Op(w>>5&1), true
	case w&0xfe0 == 0x500:
		d.Op, d.Privileged = PFLUSH, true
	case w&0xfd8 == 0x548:
		d.Op, d.Privileged = PTEST, true
	default:
		d.refused = true
	}
}

func (d *decoder) float(w uint16) {
	switch w >> 6 & 7 {
	case 0:
		d.Ext = d.word()
		d.floatCommand(w)
	case 1:
		d.Ext = d.word()
		d.require(d.Ext < 0x20)
		switch field := w & 0x3f; {
		case field&0x38 == 8:
			d.set(FDBcc, Word, dataReg(w), d.target(Word))
		case field >= 0x3a && field <= 0x3c:
			d.conditionalTrap(FTRAPcc, w)
		default:
			d.setUnary(FScc, Byte, d.ea(w, Byte, dataAlterable))
		}
	case 2, 3:
		d.Ext = w & 0x3f
		d.require(d.Ext < 0x20)
		size := Word << (w >> 6 & 1)
		d.setUnary(FBcc, size, d.target(size))
	case 4:
		d.Privileged = true
		d.setUnary(FSAVE, Long, d.ea(w, Long, controlAlterable|preDecrementMode))
	case 5:
		d.Privileged = true
		d.set(FRESTORE, Long, d.ea(w, Long, controlModes|postIncrementMode), Operand{})
	default:
		d.refused = true
	}
}

func (d *decoder) floatCommand(w uint16) {
	// By format: long, single, extended, packed, word, double, byte, packed.
	size := [8]Size{4, 4, 12, 12, 2, 8, 1, 12}[d.Ext>>10&7]
	fits := allModes
	if size > Long {
		fits = memoryModes
	}
	switch d.Ext >> 13 {
	case 0:
		d.Op = FOp
	case 2:
		if d.Ext>>10&7 == 7 {
			d.Op = FMOVECR
			return
		}
		d.set(FOp, size, d.ea(w, size, dataModes&fits), Operand{})
	case 3:
		d.setUnary(FStore, size, d.ea(w, size, dataAlterable&fits))
	case 4, 5:
		d.floatControl(w)
	case 6:
		d.set(FLoadMultiple, 12, d.ea(w, 12, controlModes|postIncrementMode), Operand{})
	case 7:
		d.setUnary(FStoreMultiple, 12, d.ea(w, 12, controlAlterable|preDecrementMode))
	default:
		d.refused = true
	}
}

func (d *decoder) floatControl(w uint16) {
	const onlyFPIAR = 1
	if d.Ext>>10&7 == 0 {
		d.Ext |= onlyFPIAR << 10 // what the chip does with an empty list
	}
	list := d.Ext >> 10 & 7
	size, allowed := Long*Size(bits.OnesCount16(list)), memoryModes
	if list == onlyFPIAR {
		allowed = allModes
	} else if size == Long {
		allowed = dataModes
	}
	if d.Ext&0x2000 == 0 {
		d.set(FLoadControl, size, d.ea(w, size, allowed), Operand{})
	} else {
		d.setUnary(FStoreControl, size, d.ea(w, size, allowed&alterableModes))
	}
}
