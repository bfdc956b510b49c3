package m68k

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Disassemble returns the instruction at pc in Motorola's syntax, and its length
// in bytes. If name is not nil it is asked for a label for each address in the
// instruction, and may return "".
func Disassemble(space *mem.Space, pc uint32, model Model, name func(addr uint32) string) (text string, length uint32) {
	p := printer{Inst: Decode(space, pc, model), space: space, pc: pc, name: name}
	if p.Op == FOp && !fpu.Op(p.Ext&0x7f).Valid() {
		p.Inst = Inst{Op: LineF, Word: p.Word, Len: 2}
	}
	var mnemonic string
	var operands []string
	if p.Op.IsFloat() {
		mnemonic, operands = p.float()
	} else {
		mnemonic, operands = p.mnemonic(), p.operands()
	}
	return strings.TrimSpace(fmt.Sprintf("%-7s %s", mnemonic, strings.Join(operands, ","))), uint32(p.Len)
}

type printer struct {
	Inst
	space *mem.Space
	pc    uint32
	name  func(addr uint32) string
}

func (p *printer) mnemonic() string {
	stem := stems[p.Op]
	switch {
	case p.Form == QuickForm && p.Op == MOVE:
		return "moveq"
	case p.Form == QuickForm:
		stem = stem[:3] + "q"
	case p.Form == ImmediateForm:
		stem += "i"
	}
	switch p.Op {
	case DBcc:
		if p.Cond == False {
			return "dbra"
		}
		return stem + p.Cond.String()
	case Scc:
		return stem + p.Cond.String()
	case Bcc, TRAPcc:
		stem += p.Cond.String()
	case MULL, DIVL:
		w := p.Wide()
		stem += choose(w.Signed, "s", "u") + choose(p.Op == DIVL && !w.Quad && w.High != w.Low, "l", "")
	case CINV, CPUSH:
		stem += "?lpa"[p.Word>>3&3:][:1]
	case PFLUSH:
		stem += [4]string{"n", "", "an", "a"}[p.Word>>3&3]
	case PTEST:
		stem += choose(p.Word&0x20 != 0, "r", "w")
	case LEA, PEA, EXG, SWAP, MOVE16, ABCD, SBCD, NBCD, PACK, UNPK, TAS, BTST, BCHG, BCLR, BSET, MOVEC:
		return stem
	}
	if p.Size == Byte && (p.Op == BRA || p.Op == BSR || p.Op == Bcc) {
		return stem + ".s"
	}
	return stem + p.suffix()
}

func (p *printer) suffix() string { return [8]string{Byte: ".b", Word: ".w", Long: ".l"}[p.Size&7] }

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (p *printer) operands() []string {
	src, dst := p.operand(&p.Src), p.operand(&p.Dst)
	data := func(bits uint16) string { return Reg(bits & 7).String() }
	switch p.Op {
	case Invalid, LineA, LineF:
		return []string{fmt.Sprintf("$%04x", p.Word)}
	case LINK:
		return []string{dst, "#" + signed(p.Size.Extend(p.Src.Value))}
	case MULL, DIVL:
		if w := p.Wide(); w.Quad || p.Op == DIVL && w.High != w.Low {
			dst = w.High.String() + ":" + dst
		}
	case PACK, UNPK:
		return []string{src, dst, "#" + unsigned(uint32(p.Ext))}
	case CAS:
		return []string{data(p.Ext), data(p.Ext >> 6), dst}
	case CAS2:
		return []string{
			data(p.Ext) + ":" + data(p.Ext2), data(p.Ext>>6) + ":" + data(p.Ext2>>6),
			fmt.Sprintf("(%v):(%v)", Reg(p.Ext>>12), Reg(p.Ext2>>12)),
		}
	case BFTST, BFEXTU, BFCHG, BFEXTS, BFCLR, BFFFO, BFSET, BFINS:
		return p.bitField(dst)
	case CINV, CPUSH:
		src, dst = [4]string{"nc", "dc", "ic", "bc"}[p.Word>>6&3], choose(p.Word&0x18 != 0x18, p.page(), "")
	case PFLUSH, PTEST:
		dst = choose(p.Word&0x10 == 0, p.page(), "")
	case ASR, ASL, LSR, LSL, ROXR, ROXL, ROR, ROL:
		src = choose(p.Dst.InMemory(), "", src)
	}
	return present(src, dst)
}

func (p *printer) page() string { return "(" + (A0 + Reg(p.Word&7)).String() + ")" }

// present returns the strings that are not empty.
func present(parts ...string) []string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return kept
}

func (p *printer) bitField(operand string) []string {
	offset, width, data := p.Field()
	if width.Mode == Immediate && width.Value == 0 {
		width.Value = 32
	}
	part := func(o Operand) string { return choose(o.Mode == Direct, o.Reg.String(), strconv.Itoa(int(o.Value))) }
	operand += "{" + part(offset) + ":" + part(width) + "}"
	switch p.Op {
	case BFINS:
		return []string{data.String(), operand}
	case BFEXTU, BFEXTS, BFFFO:
		return []string{operand, data.String()}
	}
	return []string{operand}
}

func unsigned(value uint32) string {
	if value < 10 {
		return strconv.Itoa(int(value))
	}
	return fmt.Sprintf("$%x", value)
}

func signed(value uint32) string {
	if int32(value) < 0 {
		return "-" + unsigned(-value)
	}
	return unsigned(value)
}

func (p *printer) address(addr uint32) string {
	if p.name != nil {
		if label := p.name(addr); label != "" {
			return label
		}
	}
	return fmt.Sprintf("$%x", addr)
}

func (p *printer) operand(o *Operand) string {
	switch o.Mode {
	case Direct:
		return o.Reg.String()
	case Immediate:
		return "#" + p.immediate(o)
	case RegList:
		return strings.Join(present(registerList("d", uint8(o.Value)), registerList("a", uint8(o.Value>>8)), choose(o.Value == 0, "#0", "")), "/")
	case StatusCCR:
		return "ccr"
	case StatusSR:
		return "sr"
	case UserStack:
		return "usp"
	case Control:
		return controlName(o.Value)
	case Indirect:
		return "(" + o.Reg.String() + ")"
	case PostIncrement:
		return "(" + o.Reg.String() + ")+"
	case PreDecrement:
		return "-(" + o.Reg.String() + ")"
	case Displaced:
		return signed(o.Value) + "(" + o.Reg.String() + ")"
	case Absolute:
		if o.PCRelative { // the target of a branch has no extension words of its own
			return p.address(o.Value) + choose(o.Len != 0, "(pc)", "")
		}
		return p.address(o.Value) + choose(o.Len == 2, ".w", "")
	case Indexed, PreIndexed, PostIndexed:
		return p.indexed(o)
	}
	return ""
}

func (p *printer) immediate(o *Operand) string {
	switch {
	case o.Len > 4:
		return fmt.Sprintf("$%x", p.space.Bytes(mem.Addr(p.pc+uint32(o.At)), uint32(o.Len)))
	case p.Form == QuickForm:
		return signed(o.Value)
	}
	return unsigned(o.Value)
}

func (p *printer) indexed(o *Operand) string {
	var base, index string
	displacement := signed(o.Value)
	switch {
	case o.PCRelative:
		displacement, base = p.address(o.Value), "pc"
	case o.Reg == NoReg:
		displacement = p.address(o.Value)
	default:
		base = o.Reg.String()
	}
	if o.Index != NoReg {
		index = o.Index.String() + choose(o.WordIndex, ".w", ".l") + [4]string{"", "*2", "*4", "*8"}[o.Scale]
	}
	list := func(parts ...string) string { return strings.Join(present(parts...), ",") }
	outer := choose(o.Outer != 0, signed(o.Outer), "")
	switch {
	case o.Mode == PreIndexed:
		return "(" + list("["+list(displacement, base, index)+"]", outer) + ")"
	case o.Mode == PostIndexed:
		return "(" + list("["+list(displacement, base)+"]", index, outer) + ")"
	case o.Len == 2 && base != "":
		return displacement + "(" + list(base, index) + ")"
	}
	return "(" + list(displacement, base, index) + ")"
}

// registerList writes the set bits of mask as ranges, such as d0-d2/d7.
func registerList(prefix string, mask uint8) string {
	var ranges []string
	for first := 0; first < 8; first++ {
		if mask>>first&1 == 0 {
			continue
		}
		last := first
		for mask>>(last+1)&1 != 0 {
			last++
		}
		ranges = append(ranges, prefix+strconv.Itoa(first)+choose(last > first, "-"+prefix+strconv.Itoa(last), ""))
		first = last
	}
	return strings.Join(ranges, "/")
}

func controlName(number uint32) string {
	switch number &^ 7 {
	case 0x000:
		return [8]string{"sfc", "dfc", "cacr", "tc", "itt0", "itt1", "dtt0", "dtt1"}[number&7]
	case 0x800:
		return [8]string{"usp", "vbr", "caar", "msp", "isp", "mmusr", "urp", "srp"}[number&7]
	}
	return unsigned(number)
}
