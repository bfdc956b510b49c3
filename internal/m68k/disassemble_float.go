package m68k

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
)

func floatReg(bits uint16) string { return "fp" + strconv.Itoa(int(bits&7)) }

func (p *printer) float() (mnemonic string, operands []string) {
	stem, src, dst := stems[p.Op], p.operand(&p.Src), p.operand(&p.Dst)
	format, condition := fpu.Format(p.Ext>>10&7), fpu.Condition(p.Ext&31).String()
	switch p.Op {
	case FOp:
		return p.floatOperation(src)
	case FMOVECR:
		return stem + ".x", []string{"#" + unsigned(uint32(p.Ext&0x7f)), floatReg(p.Ext >> 7)}
	case FStore:
		switch format {
		case fpu.FormatPacked:
			dst += fmt.Sprintf("{#%d}", int8(p.Ext<<1)>>1)
		case fpu.FormatPackedDynamic:
			dst += "{" + Reg(p.Ext>>4&7).String() + "}"
		}
		return stem + "." + format.String(), []string{floatReg(p.Ext >> 7), dst}
	case FLoadControl, FStoreControl:
		has := func(bit uint16, name string) string { return choose(p.Ext&bit != 0, name, "") }
		list := strings.Join(present(has(0x1000, "fpcr"), has(0x800, "fpsr"), has(0x400, "fpiar")), "/")
		return choose(p.Size == Long, "fmove.l", "fmovem.l"), present(src, list, dst)
	case FLoadMultiple, FStoreMultiple:
		return stem + ".x", present(src, p.floatList(), dst)
	case FBcc:
		if p.Ext == 0 && p.Dst.Value == p.pc+2 {
			return "fnop", nil
		}
		return stem + condition + p.suffix(), []string{dst}
	case FTRAPcc:
		return stem + condition + p.suffix(), present(src)
	case FDBcc, FScc:
		stem += condition
	}
	return stem, present(src, dst)
}

func (p *printer) floatOperation(src string) (mnemonic string, operands []string) {
	op, format, dst := fpu.Op(p.Ext&0x7f), fpu.Format(p.Ext>>10&7), floatReg(p.Ext>>7)
	if src == "" {
		format, src = fpu.FormatExtended, floatReg(p.Ext>>10)
	}
	switch op.Base() {
	case fpu.Tst:
		dst = ""
	case fpu.SinCos:
		dst = floatReg(p.Ext) + ":" + dst
	}
	return op.String() + "." + format.String(), present(src, dst)
}

func (p *printer) floatList() string {
	const dynamic, highBitFirst = 0x800, 0x1000
	mask := uint8(p.Ext)
	switch {
	case p.Ext&dynamic != 0:
		return Reg(p.Ext >> 4 & 7).String()
	case mask == 0:
		return "#0"
	case p.Ext&highBitFirst != 0:
		mask = bits.Reverse8(mask)
	}
	return registerList("fp", mask)
}
