package m68k

import "github.com/amigo-runtime/amigo/internal/mem"

// Decode returns the instruction at pc, as the given model sees it. A word that
// begins no instruction is Invalid, LineA or LineF, and two bytes long.
func Decode(space *mem.Space, pc uint32, model Model) Inst {
	d := decoder{space: space, pc: pc, model: model}
	w := d.word()
	d.Word = w
	switch w >> 12 {
	case 0x0:
		d.immediateLine(w)
	case 0x1, 0x2, 0x3:
		d.moveLine(w)
	case 0x4:
		d.miscellaneousLine(w)
	case 0x5:
		d.quickLine(w)
	case 0x6:
		d.branchLine(w)
	case 0x7:
		d.require(w&0x100 == 0)
		d.Form = QuickForm
		d.set(MOVE, Long, constant(Byte.Extend(uint32(w))), dataReg(w>>9))
	case 0x8:
		d.orLine(w)
	case 0x9:
		d.addLine(w, SUB, SUBA, SUBX)
	case 0xa:
		d.Op = LineA
	case 0xb:
		d.compareLine(w)
	case 0xc:
		d.andLine(w)
	case 0xd:
		d.addLine(w, ADD, ADDA, ADDX)
	case 0xe:
		d.shiftLine(w)
	case 0xf:
		d.coprocessorLine(w)
	}
	switch {
	case !d.refused:
		return d.Inst
	case w>>12 == 0xf:
		return Inst{Op: LineF, Word: w, Len: 2}
	}
	return Inst{Op: Invalid, Word: w, Len: 2}
}

// decoder builds one instruction. A check that fails sets refused, and decoding
// carries on regardless, which spares every step an error result.
type decoder struct {
	Inst
	space   *mem.Space
	pc      uint32
	model   Model
	refused bool
}

func (d *decoder) require(ok bool) { d.refused = d.refused || !ok }

func (d *decoder) since(model Model) { d.require(d.model >= model) }

func (d *decoder) set(op Op, size Size, src, dst Operand) {
	d.Op, d.Size, d.Src, d.Dst = op, size, src, dst
}

func (d *decoder) setUnary(op Op, size Size, dst Operand) { d.Op, d.Size, d.Dst = op, size, dst }

// here returns the address of the next word to be fetched.
func (d *decoder) here() uint32 { return d.pc + uint32(d.Len) }

func (d *decoder) word() uint16 {
	w := d.space.Word(mem.Addr(d.here()))
	d.Len += 2
	return w
}

func (d *decoder) signedWord() uint32 { return Word.Extend(uint32(d.word())) }

func (d *decoder) long() uint32 { return uint32(d.word())<<16 | uint32(d.word()) }

// size reads the usual size field, bits 7 and 6.
func (d *decoder) size(w uint16) Size {
	d.require(w>>6&3 != 3)
	return 1 << (w >> 6 & 3)
}

func (d *decoder) immediateLine(w uint16) {
	switch kind := w >> 9 & 7; {
	case w&0x138 == 0x108:
		d.movePeripheral(w)
	case w&0x100 != 0:
		d.bitOperation(w, dataReg(w>>9), dataModes)
	case kind == 4:
		d.bitOperation(w, d.immediate(Byte), dataModes&^immediateMode)
	case w>>6&3 == 3 && kind < 3:
		d.bounds(w)
	case w>>6&3 == 3 && kind > 4:
		d.compareAndSwap(w)
	case kind == 7:
		d.since(M68010)
		d.Privileged = true
		size := d.size(w)
		d.Ext = d.word()
		d.set(MOVES, size, d.ea(w, size, memoryAlterable), anyReg(d.Ext>>12))
		d.reverseIf(d.Ext&0x800 != 0)
	case w&0xbf == 0x3c:
		d.logicToStatus(w)
	default:
		op := [8]Op{0: OR, 1: AND, 2: SUB, 3: ADD, 5: EOR, 6: CMP}[kind]
		allowed := dataAlterable
		if op == CMP && d.model >= M68020 {
			allowed |= pcModes
		}
		size := d.size(w)
		d.Form = ImmediateForm
		d.set(op, size, d.immediate(size), d.ea(w, size, allowed))
	}
}

// reverseIf swaps the operands of an instruction that has a direction bit.
func (d *decoder) reverseIf(reverse bool) {
	if reverse {
		d.Src, d.Dst = d.Dst, d.Src
	}
}

func (d *decoder) movePeripheral(w uint16) {
	d.set(MOVEP, Word<<(w>>6&1), d.ea(w&7|0x28, Byte, allModes), dataReg(w>>9))
	d.reverseIf(w&0x80 != 0)
}

func (d *decoder) bitOperation(w uint16, number Operand, testable modeSet) {
	op, allowed, size := BTST+Op(w>>6&3), dataAlterable, Byte
	if op == BTST {
		allowed = testable
	}
	if w&0x38 == 0 {
		size = Long
	}
	d.set(op, size, number, d.ea(w, size, allowed))
}

func (d *decoder) bounds(w uint16) {
	d.since(M68020)
	d.Ext = d.word()
	op, size := CMP2, Size(1)<<(w>>9&3)
	if d.Ext&0x800 != 0 {
		op = CHK2
	}
	d.set(op, size, d.ea(w, size, controlModes), anyReg(d.Ext>>12))
}

func (d *decoder) compareAndSwap(w uint16) {
	d.since(M68020)
	size := Size(1) << (w>>9&3 - 1)
	d.Ext = d.word()
	if w&0x3f == 0x3c {
		d.require(size != Byte)
		d.Op, d.Size, d.Ext2 = CAS2, size, d.word()
		return
	}
	d.setUnary(CAS, size, d.ea(w, size, memoryAlterable))
}

func (d *decoder) logicToStatus(w uint16) {
	op := [8]Op{0: ORtoStatus, 1: ANDtoStatus, 5: EORtoStatus}[w>>9&7]
	d.require(op != Invalid)
	if w&0x40 == 0 {
		d.set(op, Byte, d.immediate(Byte), Operand{Mode: StatusCCR})
		return
	}
	d.Privileged = true
	d.set(op, Word, d.immediate(Word), Operand{Mode: StatusSR})
}

func (d *decoder) moveLine(w uint16) {
	size := [4]Size{1: Byte, 2: Long, 3: Word}[w>>12&3]
	d.set(MOVE, size, d.ea(w, size, allModes), d.ea(w>>3&0x38|w>>9&7, size, alterableModes))
	if w>>6&7 == 1 {
		d.Op = MOVEA
	}
}

func (d *decoder) quickLine(w uint16) {
	if w>>6&3 != 3 {
		size, op, toAddress := d.size(w), ADD, ADDA
		if w&0x100 != 0 {
			op, toAddress = SUB, SUBA
		}
		if w&0x38 == 8 {
			op = toAddress
		}
		d.Form = QuickForm
		d.set(op, size, quick(w>>9), d.ea(w, size, alterableModes))
		return
	}
	d.Cond = Cond(w >> 8 & 15)
	switch field := w & 0x3f; {
	case field&0x38 == 8:
		d.set(DBcc, Word, dataReg(w), d.target(Word))
	case field >= 0x3a && field <= 0x3c:
		d.since(M68020)
		d.conditionalTrap(TRAPcc, w)
	default:
		d.setUnary(Scc, Byte, d.ea(w, Byte, dataAlterable))
	}
}

// conditionalTrap reads the optional constant that a trap carries for its handler.
func (d *decoder) conditionalTrap(op Op, w uint16) {
	d.Op = op
	if w&7 != 4 {
		d.Size = Word << (w & 1)
		d.Src = d.immediate(d.Size)
	}
}

func (d *decoder) branchLine(w uint16) {
	switch cond := Cond(w >> 8 & 15); cond {
	case True:
		d.Op = BRA
	case False:
		d.Op = BSR
	default:
		d.Op, d.Cond = Bcc, cond
	}
	switch offset := uint8(w); {
	case offset == 0:
		d.Size, d.Dst = Word, d.target(Word)
	case offset == 0xff && d.model >= M68020:
		d.Size, d.Dst = Long, d.target(Long)
	default:
		d.Size, d.Dst = Byte, relative(d.here()+Byte.Extend(uint32(offset)))
	}
}

// binary decodes the shape that OR, SUB, AND and ADD share: a data register and
// an effective address, in either direction.
func (d *decoder) binary(w uint16, op Op, sources modeSet) {
	size := d.size(w)
	if w&0x100 == 0 {
		d.set(op, size, d.ea(w, size, sources), dataReg(w>>9))
	} else {
		d.set(op, size, dataReg(w>>9), d.ea(w, size, memoryAlterable))
	}
}

// extended decodes the shape of ADDX and ABCD: two data registers, or two
// predecrements.
func (d *decoder) extended(w uint16, op Op, size Size) {
	if w&8 == 0 {
		d.set(op, size, dataReg(w), dataReg(w>>9))
	} else {
		d.set(op, size, through(PreDecrement, w), through(PreDecrement, w>>9))
	}
}

func (d *decoder) toAddress(w uint16, op Op) {
	size := Word << (w >> 8 & 1)
	d.set(op, size, d.ea(w, size, allModes), addressReg(w>>9))
}

func (d *decoder) orLine(w uint16) {
	switch {
	case w>>6&3 == 3:
		d.set(DIVU+Op(w>>8&1), Word, d.ea(w, Word, dataModes), dataReg(w>>9))
	case w&0x1f0 == 0x100:
		d.extended(w, SBCD, Byte)
	case w&0x130 == 0x100:
		d.since(M68020)
		d.extended(w, PACK+Op(w>>7&1), Byte)
		d.Ext = d.word()
	default:
		d.binary(w, OR, dataModes)
	}
}

func (d *decoder) addLine(w uint16, op, toAddress, extended Op) {
	switch {
	case w>>6&3 == 3:
		d.toAddress(w, toAddress)
	case w&0x130 == 0x100:
		d.extended(w, extended, d.size(w))
	default:
		d.binary(w, op, allModes)
	}
}

func (d *decoder) compareLine(w uint16) {
	switch {
	case w>>6&3 == 3:
		d.toAddress(w, CMPA)
	case w&0x100 == 0:
		d.binary(w, CMP, allModes)
	case w&0x38 == 8:
		d.set(CMPM, d.size(w), through(PostIncrement, w), through(PostIncrement, w>>9))
	default:
		size := d.size(w)
		d.set(EOR, size, dataReg(w>>9), d.ea(w, size, dataAlterable))
	}
}

func (d *decoder) andLine(w uint16) {
	switch {
	case w>>6&3 == 3:
		d.set(MULU+Op(w>>8&1), Word, d.ea(w, Word, dataModes), dataReg(w>>9))
	case w&0x1f0 == 0x100:
		d.extended(w, ABCD, Byte)
	case w&0x1f8 == 0x140:
		d.set(EXG, Long, dataReg(w>>9), dataReg(w))
	case w&0x1f8 == 0x148:
		d.set(EXG, Long, addressReg(w>>9), addressReg(w))
	case w&0x1f8 == 0x188:
		d.set(EXG, Long, dataReg(w>>9), addressReg(w))
	default:
		d.binary(w, AND, dataModes)
	}
}

func (d *decoder) shiftLine(w uint16) {
	left := Op(w >> 8 & 1)
	switch {
	case w>>6&3 != 3:
		count := quick(w >> 9)
		if w&0x20 != 0 {
			count = dataReg(w >> 9)
		}
		d.set(ASR+Op(w>>3&3)*2+left, d.size(w), count, dataReg(w))
	case w&0x800 == 0:
		d.set(ASR+Op(w>>9&3)*2+left, Word, constant(1), d.ea(w, Word, memoryAlterable))
	default:
		d.since(M68020)
		op, allowed := BFTST+Op(w>>8&7), dataRegMode|controlModes
		if op == BFCHG || op == BFCLR || op == BFSET || op == BFINS {
			allowed &= alterableModes
		}
		d.Ext = d.word()
		d.setUnary(op, 0, d.ea(w, Long, allowed))
	}
}
