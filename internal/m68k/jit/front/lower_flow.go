package front

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// The transfer of control itself is the block's ending.

func (l *lowerer) jump() {
	if !l.in.direct() {
		l.setAddress(ir.T0, l.address(&l.in.Dst, m68k.Long, ir.T0))
	}
}

func (l *lowerer) call() {
	l.jump()
	l.push(ir.Imm(l.in.end()))
}

func (l *lowerer) ret() {
	l.load(ir.T0, ir.At(ir.SP, 0), m68k.Long, ir.T0)
	l.pending[7] = 4 + m68k.Word.Extend(l.in.Src.Value)
}

func (l *lowerer) trap() {
	cond := l.in.Cond
	if l.in.Op == m68k.TRAPV {
		cond = m68k.VS
	}
	op := l.do(ir.StepIf, m68k.Long, ir.None, noValue)
	op.Cond, op.Keep = cond, m68k.AllFlags
}

// check is CHK. Against a bound that is not negative, one unsigned comparison
// finds a value that is too large or below zero.
func (l *lowerer) check() {
	size := l.in.Size
	bound, largest := l.source(), size.Mask()>>1
	if !bound.IsImm() || bound.Imm > largest {
		l.do(ir.StepIfAbove, size, l.inRegister(bound, ir.T0), ir.Imm(largest))
	}
	l.do(ir.StepIfAbove, size, l.dstReg(), bound).Keep = m68k.FlagX
	l.flagsFrom(size, ir.R(l.dstReg()))
}
