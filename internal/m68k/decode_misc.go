package m68k

import "math/bits"

// miscellaneousLine decodes the operation words that begin with 4.
func (d *decoder) miscellaneousLine(w uint16) {
	switch {
	case w&0xff8 == 0x9c0:
		d.since(M68020)
		d.setUnary(EXTB, Long, dataReg(w))
	case w&0x1c0 == 0x1c0:
		d.set(LEA, Long, d.ea(w, Long, controlModes), addressReg(w>>9))
	case w&0x1c0 == 0x180:
		d.set(CHK, Word, d.ea(w, Word, dataModes), dataReg(w>>9))
	case w&0x1c0 == 0x100:
		d.since(M68020)
		d.set(CHK, Long, d.ea(w, Long, dataModes), dataReg(w>>9))
	case w&0x100 != 0:
		d.refused = true
	case w&0x8c0 == 0x0c0:
		d.moveStatus(w)
	case w&0x800 == 0:
		size := d.size(w)
		d.setUnary([4]Op{NEGX, CLR, NEG, NOT}[w>>9&3], size, d.ea(w, size, dataAlterable))
	case w&0xfb8 == 0x880:
		d.setUnary(EXT, Word<<(w>>6&1), dataReg(w))
	case w&0xb80 == 0x880:
		d.moveMultiple(w)
	case w&0xf00 == 0x800:
		d.group48(w)
	case w&0xf00 == 0xa00:
		d.test(w)
	case w&0xf00 == 0xc00:
		d.since(M68020)
		d.Ext = d.word()
		d.set(MULL+Op(w>>6&1), Long, d.ea(w, Long, dataModes), dataReg(d.Ext>>12))
	case w&0xfc0 == 0xe80:
		d.setUnary(JSR, 0, d.ea(w, Long, controlModes))
	case w&0xfc0 == 0xec0:
		d.setUnary(JMP, 0, d.ea(w, Long, controlModes))
	default:
		d.group4e(w)
	}
}

func (d *decoder) moveStatus(w uint16) {
	switch w >> 9 & 3 {
	case 0:
		d.Privileged = d.model >= M68010
		d.set(MOVEfromStatus, Word, Operand{Mode: StatusSR}, d.ea(w, Word, dataAlterable))
	case 1:
		d.since(M68010)
		d.set(MOVEfromStatus, Word, Operand{Mode: StatusCCR}, d.ea(w, Word, dataAlterable))
	case 2:
		d.set(MOVEtoStatus, Word, d.ea(w, Word, dataModes), Operand{Mode: StatusCCR})
	case 3:
		d.Privileged = true
		d.set(MOVEtoStatus, Word, d.ea(w, Word, dataModes), Operand{Mode: StatusSR})
	}
}

func (d *decoder) moveMultiple(w uint16) {
	size, mask := Word<<(w>>6&1), d.word()
	if w&0x38 == 0x20 {
		mask = bits.Reverse16(mask)
	}
	list := Operand{Mode: RegList, Value: uint32(mask)}
	if w&0x400 == 0 {
		d.set(MOVEM, size, list, d.ea(w, size, controlAlterable|preDecrementMode))
	} else {
		d.set(MOVEM, size, d.ea(w, size, controlModes|postIncrementMode), list)
	}
}

func (d *decoder) group48(w uint16) {
	switch {
	case w&0xf8 == 0x08:
		d.since(M68020)
		d.set(LINK, Long, d.immediate(Long), addressReg(w))
	case w&0xc0 == 0x00:
		d.setUnary(NBCD, Byte, d.ea(w, Byte, dataAlterable))
	case w&0xf8 == 0x40:
		d.setUnary(SWAP, Long, dataReg(w))
	case w&0xf8 == 0x48:
		d.since(M68010)
		d.Op, d.Src = BKPT, constant(uint32(w&7))
	default:
		d.setUnary(PEA, Long, d.ea(w, Long, controlModes))
	}
}

func (d *decoder) test(w uint16) {
	switch {
	case w == 0x4afc:
		d.Op = ILLEGAL
	case w>>6&3 == 3:
		d.setUnary(TAS, Byte, d.ea(w, Byte, dataAlterable))
	default:
		size, allowed := d.size(w), dataAlterable
		if d.model >= M68020 {
			allowed = allModes
		}
		d.setUnary(TST, size, d.ea(w, size, allowed))
	}
}

func (d *decoder) group4e(w uint16) {
	switch w & 0xf8 {
	case 0x40, 0x48:
		d.Op, d.Src = TRAP, constant(uint32(w&15))
	case 0x50:
		d.set(LINK, Word, d.immediate(Word), addressReg(w))
	case 0x58:
		d.setUnary(UNLK, 0, addressReg(w))
	case 0x60, 0x68:
		d.Privileged = true
		d.set(MOVEUSP, Long, addressReg(w), Operand{Mode: UserStack})
		d.reverseIf(w&8 != 0)
	case 0x70:
		d.Op = [8]Op{RESET, NOP, STOP, RTE, RTD, RTS, TRAPV, RTR}[w&7]
		d.Privileged = d.Op == RESET || d.Op == STOP || d.Op == RTE
		d.require(d.Op != RTD || d.model >= M68010)
		if d.Op == STOP || d.Op == RTD {
			d.Src = d.immediate(Word)
		}
	default:
		d.require(w&0xfe == 0x7a)
		d.since(M68010)
		d.Privileged = true
		d.Ext = d.word()
		d.set(MOVEC, Long, Operand{Mode: Control, Value: uint32(d.Ext & 0xfff)}, anyReg(d.Ext>>12))
		d.reverseIf(w&1 != 0)
	}
}
