package ir

import (
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

var codeNames = [numCodes]string{
	Move: "Move", ZeroExtend: "ZeroExtend", SignExtend: "SignExtend", Lea: "Lea", Load: "Load", LoadZero: "LoadZero",
	Store: "Store", Bit: "Bit", SetCond: "SetCond", MoveIf: "MoveIf", GetFlags: "GetFlags",
	Add: "Add", Sub: "Sub", AddX: "AddX", SubX: "SubX", And: "And", Or: "Or", Eor: "Eor", Neg: "Neg", Not: "Not", Mul: "Mul",
	Cmp: "Cmp", Test: "Test", TestBits: "TestBits", SetFlags: "SetFlags",
	Asr: "Asr", Asl: "Asl", Lsr: "Lsr", Lsl: "Lsl", Roxr: "Roxr", Roxl: "Roxl", Ror: "Ror", Rol: "Rol",
	MulWide: "MulWide", DivWord: "DivWord", Div: "Div", DivWide: "DivWide",
	Guard: "Guard", StepIf: "StepIf", StepIfAbove: "StepIfAbove", StepIfOdd: "StepIfOdd", StepIfShadowed: "StepIfShadowed",
	FloatCompute: "FloatCompute", FloatStore: "FloatStore", FloatSave: "FloatSave", FloatRestore: "FloatRestore",
	FloatSetCond: "FloatSetCond", FloatDecide: "FloatDecide",
}

func (c Code) String() string { return codeNames[c] }

func (r Reg) String() string {
	switch {
	case r == None:
		return "none"
	case r >= T0:
		return fmt.Sprintf("t%d", r-T0)
	}
	return m68k.Reg(r).String()
}

func (v Value) String() string {
	if v.IsImm() {
		return fmt.Sprintf("$%x", v.Imm)
	}
	return v.Reg.String()
}

func (a Addr) String() string {
	var terms []string
	if a.Base != None {
		terms = append(terms, a.Base.String())
	}
	if a.Index != None {
		terms = append(terms, fmt.Sprintf("%v*%d", a.Index, 1<<a.Scale))
	}
	if len(terms) > 0 && int32(a.Disp) < 0 {
		return fmt.Sprintf("[%s-$%x]", strings.Join(terms, "+"), -a.Disp)
	}
	if len(terms) == 0 || a.Disp != 0 {
		terms = append(terms, Imm(a.Disp).String())
	}
	return "[" + strings.Join(terms, "+") + "]"
}

// flagsNote returns a remark such as " sets=NZ", or "" for no flags.
func flagsNote(label string, flags m68k.Flags) string {
	if flags == 0 {
		return ""
	}
	note := " " + label + "="
	for i, letter := range "XNZVC" {
		if flags&(m68k.FlagX>>i) != 0 {
			note += string(letter)
		}
	}
	return note
}

// String gives the code, the size in bytes, and the operands with the destination first.
func (op *Op) String() string {
	text := fmt.Sprintf("%v.%d %s", op.Code, op.Size, strings.Join(op.operands(), ", "))
	if op.Signed {
		text += " signed"
	}
	return text + flagsNote("sets", op.Sets) + flagsNote("keeps", op.Keep)
}

func (op *Op) operands() []string {
	dst, src, addr := op.Dst.String(), op.Src.String(), op.Addr.String()
	if op.High != None {
		dst = op.High.String() + ":" + dst
	}
	switch op.Code {
	case Lea, Load, LoadZero:
		return []string{dst, addr}
	case Store:
		return []string{addr, src}
	case Guard:
		return []string{addr}
	case SetCond:
		return []string{dst, op.Cond.String()}
	case MoveIf:
		return []string{dst, src, op.Cond.String()}
	case StepIf:
		return []string{op.Cond.String()}
	case GetFlags, Neg, Not:
		return []string{dst}
	case Test, SetFlags, StepIfOdd, StepIfShadowed:
		return []string{src}
	case MulWide, DivWord, Div, DivWide:
		return []string{dst, T0.String()}
	case FloatCompute:
		return []string{op.Float.Op.String(), op.floatOperand(op.Float.To), op.floatOperand(op.Float.From)}
	case FloatStore:
		return []string{op.floatOperand(op.Float.To), op.floatOperand(op.Float.From)}
	case FloatSave:
		return []string{addr, op.floatOperand(op.Float.From)}
	case FloatRestore:
		return []string{op.floatOperand(op.Float.To), addr}
	case FloatSetCond:
		return []string{T0.String(), op.Float.Cond.String()}
	case FloatDecide:
		return []string{op.Float.Cond.String()}
	}
	return []string{dst, src}
}

func (op *Op) floatOperand(register uint8) string {
	switch {
	case register != Outside:
		return fmt.Sprintf("fp%d", register)
	case op.Size <= m68k.Long:
		return fmt.Sprintf("%v.%v", T0, op.Float.Format)
	}
	return fmt.Sprintf("%v.%v", op.Addr, op.Float.Format)
}

func (e Edge) String() string {
	if e.Block != nil {
		return fmt.Sprintf("b%d", e.Block.Index)
	}
	return Imm(e.PC).String()
}

// Heading describes how the block begins.
func (b *Block) Heading() string {
	text := fmt.Sprintf("b%d:", b.Index)
	if b.Entry {
		text += " entry"
	}
	if b.EntryCharge != 0 {
		text += fmt.Sprintf(" entry-charge=%d", b.EntryCharge)
	}
	if b.Charge != 0 {
		text += fmt.Sprintf(" charge=%d", b.Charge)
	}
	if b.Innermost {
		text += " innermost"
	}
	return text + flagsNote("live", b.Live)
}

// Ending describes how the block ends.
func (b *Block) Ending() string {
	switch b.End {
	case Branch:
		return fmt.Sprintf("Branch %v, %v, else %v", b.Cond, b.Taken, b.Next)
	case CountDown:
		return fmt.Sprintf("CountDown %v, %v, else %v", b.Counter, b.Taken, b.Next)
	case FloatBranch:
		return fmt.Sprintf("FloatBranch %v, else %v", b.Taken, b.Next)
	case Jump:
		return "Jump t0"
	case Step:
		return fmt.Sprintf("Step %v", b.Taken)
	case Call:
		return fmt.Sprintf("Call %v, then %v", b.Taken, b.Next)
	case CallIndirect:
		return fmt.Sprintf("CallIndirect t0, then %v", b.Next)
	case Return:
		return "Return t0"
	}
	return fmt.Sprintf("Goto %v", b.Next)
}
