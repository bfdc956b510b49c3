package front

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// The fields of a command word.
func floatOp(in *m68k.Inst) fpu.Op         { return fpu.Op(in.Ext & 0x7f) }
func floatFormat(in *m68k.Inst) fpu.Format { return fpu.Format(in.Ext >> 10 & 7) }
func floatRegister(in *m68k.Inst) uint8    { return uint8(in.Ext >> 7 & 7) }

func (b *Builder) precision() ir.Precision { return ir.Precision(b.CPU.FPU.FPCR >> 6 & 3) }

func (b *Builder) translatableFloat(in *m68k.Inst) bool {
	const dynamicList, firstIsFP0 = 0x800, 0x1000
	if !b.Float || b.CPU.FPU.FPCR&fpu.ExceptionMask != 0 || b.precision() > ir.Double {
		return false
	}
	packed := floatFormat(in)&3 == fpu.FormatPacked
	switch in.Op {
	case m68k.FOp:
		if op := floatOp(in); !op.Valid() || op.Needs040() && b.CPU.Model < m68k.M68040 || packed && in.Src.Mode != m68k.None {
			return false
		}
		switch floatOp(in).Base() {
		case fpu.Move, fpu.Abs, fpu.Neg, fpu.Sqrt, fpu.Int, fpu.IntRZ,
			fpu.Add, fpu.Sub, fpu.Mul, fpu.Div, fpu.SglMul, fpu.SglDiv, fpu.Cmp, fpu.Tst:
			return true
		}
		return false
	case m68k.FMOVECR:
		_, ok := wholeConstant(in)
		return ok
	case m68k.FStore:
		return !packed
	case m68k.FLoadMultiple, m68k.FStoreMultiple: // with the order of the list that suits the mode
		return in.Ext&dynamicList == 0 && uint8(in.Ext) != 0 && (in.Ext&firstIsFP0 == 0) == (in.Dst.Mode == m68k.PreDecrement)
	}
	return true
}

// wholeConstant returns an FMOVECR's constant if it is a small integer.
func wholeConstant(in *m68k.Inst) (uint32, bool) {
	const zero, one = 0x0f, 0x32
	powers := [...]uint32{1, 10, 100, 10000}
	if index := int(in.Ext&0x7f) - one; index >= 0 && index < len(powers) {
		return powers[index], true
	}
	return 0, in.Ext&0x7f == zero
}

func (l *lowerer) float(code ir.Code, addr ir.Addr, f ir.Float) {
	f.Assumed, f.Precision = l.precision(), l.precision()
	if f.Op.Needs040() {
		f.Precision = ir.Single
		if f.Op&4 != 0 {
			f.Precision = ir.Double
		}
	}
	f.Op = f.Op.Base()
	op := l.do(code, l.in.Size, ir.None, noValue)
	op.Addr, op.Float = addr, f
}

func (l *lowerer) floatCompute() {
	in, addr := l.in, noAddr
	f := ir.Float{Op: floatOp(&in.Inst), Format: floatFormat(&in.Inst), From: ir.Outside, To: floatRegister(&in.Inst)}
	switch {
	case in.Src.Mode == m68k.None:
		f.From, f.Format = uint8(f.Format), fpu.FormatExtended
	case in.Size <= m68k.Long:
		l.set(ir.T0, l.source())
	case in.Src.Mode == m68k.Immediate:
		addr.Disp = in.pc + uint32(in.Src.At)
	default:
		addr = l.simplify(l.reach(l.address(&in.Src, in.Size, ir.T1), in.Size, m68k.Long, ir.T1), ir.T1)
	}
	l.float(ir.FloatCompute, addr, f)
}

func (l *lowerer) floatConstant() {
	value, _ := wholeConstant(&l.in.Inst)
	l.set(ir.T0, ir.Imm(value))
	l.float(ir.FloatCompute, noAddr, ir.Float{Format: fpu.FormatLong, From: ir.Outside, To: floatRegister(&l.in.Inst)})
}

func (l *lowerer) floatStore() {
	in := l.in
	f := ir.Float{Format: floatFormat(&in.Inst), From: floatRegister(&in.Inst), To: ir.Outside}
	if in.Size > m68k.Long {
		l.float(ir.FloatStore, l.reachToWrite(l.address(&in.Dst, in.Size, ir.T1), in.Size, m68k.Long), f)
		return
	}
	l.float(ir.FloatStore, noAddr, f)
	l.write(ir.R(ir.T0))
}

func (l *lowerer) floatMultiple() {
	in, list := l.in, uint8(l.in.Ext)
	if in.Dst.Mode != m68k.PreDecrement {
		list = bits.Reverse8(list)
	}
	code, total := ir.FloatSave, in.Size*m68k.Size(bits.OnesCount8(list))
	var addr ir.Addr
	if in.Op == m68k.FStoreMultiple {
		addr = l.reachToWrite(l.address(&in.Dst, total, ir.T1), total, m68k.Long)
	} else {
		code, addr = ir.FloatRestore, l.simplify(l.reach(l.address(&in.Src, total, ir.T1), total, m68k.Long, ir.T1), ir.T1)
	}
	for ; list != 0; list &= list - 1 {
		r := uint8(bits.TrailingZeros8(list))
		l.float(code, addr, ir.Float{From: r, To: r})
		addr.Disp += uint32(in.Size)
	}
}

func (l *lowerer) floatCondition() {
	f := ir.Float{Cond: fpu.Condition(l.in.Ext)}
	if l.in.Op == m68k.FBcc {
		l.float(ir.FloatDecide, noAddr, f)
		return
	}
	l.float(ir.FloatSetCond, noAddr, f)
	l.write(ir.R(ir.T0))
}
