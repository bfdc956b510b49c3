//go:build amd64

package amd64

// x87Op is an arithmetic operation, by its number in the opcode groups. Those
// ending in R have their operands the other way round.
type x87Op uint8

const (
	fadd x87Op = iota
	fmul
	_
	fcomp
	fsub
	fsubr
	fdiv
	fdivr
)

func (op x87Op) reversed() x87Op {
	if op >= fsub {
		return op ^ 1
	}
	return op
}

// x87Form is an instruction with a memory operand: its opcode, and its number in
// that opcode's group.
type x87Form struct {
	opcode uint32
	member reg
}

var (
	loadSingle   = x87Form{0xd9, 0}
	loadDouble   = x87Form{0xdd, 0}
	loadExtended = x87Form{0xdb, 5}
	loadLong     = x87Form{0xdb, 0}
	copySingle   = x87Form{0xd9, 2}
	copyDouble   = x87Form{0xdd, 2}
	popExtended  = x87Form{0xdb, 7}
	popLong      = x87Form{0xdb, 3}
	loadControl  = x87Form{0xd9, 5}
	storeControl = x87Form{0xd9, 7}
	storeStatus  = x87Form{0xdd, 7}
)

// with returns the form that computes with the operand that a load would load.
func (load x87Form) with(op x87Op) x87Form { return x87Form{load.opcode - 1, reg(op)} }

func (a *assembler) x87(form x87Form, o operand) { a.encode(w32, form.opcode, form.member, o, 0) }

// x87Plain is an instruction on the top of the stack, or on that and the register
// whose number is added to it.
type x87Plain uint16

const (
	fld      x87Plain = 0xd9c0
	fstp     x87Plain = 0xddd8
	fucomi   x87Plain = 0xdbe8
	fucomip  x87Plain = 0xdfe8
	fchs     x87Plain = 0xd9e0
	fabs     x87Plain = 0xd9e1
	ftst     x87Plain = 0xd9e4
	fldz     x87Plain = 0xd9ee
	fsqrt    x87Plain = 0xd9fa
	frndint  x87Plain = 0xd9fc
	fnclex   x87Plain = 0xdbe2
	statusAX x87Plain = 0xdfe0
)

func (op x87Op) withRegister() x87Plain { return 0xd8c0 | x87Plain(op)<<3 }

func (a *assembler) top(op x87Plain) { a.stack(op, 0) }

func (a *assembler) stack(op x87Plain, depth uint8) { a.bytes(byte(op>>8), byte(op)+depth) }
