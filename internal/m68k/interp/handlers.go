package interp

import "github.com/amigo-runtime/amigo/internal/m68k"

// handlerFor chooses the handler of a prepared step.
func handlerFor(s *step) handler {
	if s.Privileged {
		return privileged
	}
	return handlerOf(s.Op)
}

// handlerOf returns the handler that serves every form of an operation.
func handlerOf(op m68k.Op) handler {
	if op.IsFloat() {
		return floatingPoint
	}
	return handlers[op]
}

var handlers = [m68k.NumOps]handler{
	m68k.Invalid: illegal, m68k.LineA: lineA, m68k.LineF: lineF,

	m68k.MOVE: move, m68k.MOVEA: movea, m68k.MOVEM: movem, m68k.MOVEP: movep, m68k.MOVE16: move16,
	m68k.LEA: lea, m68k.PEA: pea, m68k.EXG: exg, m68k.SWAP: swap, m68k.LINK: link, m68k.UNLK: unlk,
	m68k.CLR: clr, m68k.EXT: ext, m68k.EXTB: extb,

	m68k.ADD: add, m68k.ADDA: adda, m68k.ADDX: addx, m68k.SUB: sub, m68k.SUBA: suba, m68k.SUBX: subx,
	m68k.CMP: cmp, m68k.CMPA: cmpa, m68k.CMPM: cmp, m68k.NEG: neg, m68k.NEGX: negx, m68k.TST: tst,
	m68k.MULU: mulu, m68k.MULS: muls, m68k.MULL: mull, m68k.DIVU: divu, m68k.DIVS: divs, m68k.DIVL: divl,
	m68k.ABCD: abcd, m68k.SBCD: sbcd, m68k.NBCD: nbcd, m68k.PACK: pack, m68k.UNPK: unpk,

	m68k.AND: and, m68k.OR: or, m68k.EOR: eor, m68k.NOT: not,
	m68k.ASR: asr, m68k.ASL: asl, m68k.LSR: lsr, m68k.LSL: lsl,
	m68k.ROXR: roxr, m68k.ROXL: roxl, m68k.ROR: ror, m68k.ROL: rol,
	m68k.BTST: btst, m68k.BCHG: bchg, m68k.BCLR: bclr, m68k.BSET: bset,
	m68k.TAS: tas, m68k.CAS: cas, m68k.CAS2: cas2, m68k.Scc: scc,

	m68k.BFTST: bitField, m68k.BFEXTU: bitField, m68k.BFCHG: bitField, m68k.BFEXTS: bitField,
	m68k.BFCLR: bitField, m68k.BFFFO: bitField, m68k.BFSET: bitField, m68k.BFINS: bitField,

	m68k.BRA: jmp, m68k.BSR: jsr, m68k.Bcc: bcc, m68k.DBcc: dbcc, m68k.JMP: jmp, m68k.JSR: jsr,
	m68k.RTS: rts, m68k.RTD: rtd, m68k.RTR: rtr, m68k.NOP: nop,

	// No hardware answers a breakpoint cycle, so BKPT is an illegal instruction.
	m68k.ILLEGAL: illegal, m68k.BKPT: illegal, m68k.TRAP: trap, m68k.TRAPV: trapv, m68k.TRAPcc: trapcc,
	m68k.CHK: chk, m68k.CHK2: cmp2, m68k.CMP2: cmp2,

	m68k.MOVEfromStatus: moveFromStatus, m68k.MOVEtoStatus: changeStatus,
	m68k.ANDtoStatus: changeStatus, m68k.ORtoStatus: changeStatus, m68k.EORtoStatus: changeStatus,
	m68k.MOVEUSP: moveUSP, m68k.MOVEC: movec, m68k.MOVES: moves, m68k.RTE: rte, m68k.STOP: stop,

	// There are no peripherals to reset, and no caches or page tables to flush.
	m68k.RESET: nop, m68k.CINV: nop, m68k.CPUSH: nop, m68k.PFLUSH: nop, m68k.PTEST: nop,
}
