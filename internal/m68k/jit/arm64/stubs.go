//go:build arm64

package arm64

import (
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// Stubs returns the code that all regions share.
func (b *Backend) Stubs(origin uintptr) (code []byte, miss uintptr) {
	c := &b.compiler
	c.start(origin, false)
	missed := c.leaveStubs()

	// A return that finds no call to go back to comes here, and puts this address back.
	bottom := c.here()
	c.addImm(w64, callsReg, callsReg, -8, s0)
	b.dispatch = c.here()
	c.lookUp(missed)
	c.jumpThrough(s0)

	c.align(16)
	b.enter = c.here()
	state := c.reach(s1, baseReg, unsafe.Pointer(b.state))
	c.access(store, 8, lr, s1, state+unsafe.Offsetof(b.state.goReturn))
	c.access(load, 8, marksReg, s1, state+unsafe.Offsetof(b.state.marks))
	c.access(load, 8, callsReg, s1, state+unsafe.Offsetof(b.state.calls))
	c.access(load, 4, extendReg, s1, state+unsafe.Offsetof(b.state.extend))
	c.access(load, 4, s2, s1, state+unsafe.Offsetof(b.state.image))
	c.writeFlags(s2)
	c.transferRegisters(load, state)
	c.codeAddress(s1, bottom)
	c.push(s1, callsReg)
	c.jumpThrough(s0)

	c.finish()
	return c.code, b.miss
}

// leaveStubs go back to Go, with the guest's PC in pcReg. It returns miss as a label.
func (c *compiler) leaveStubs() label {
	missed, leave := c.newLabel(), c.newLabel()
	c.step = c.here()
	c.setImm(s0, uint32(ir.ExitStep))
	c.jump(always, leave)
	c.bind(missed)
	c.miss = c.here()
	c.setImm(s0, uint32(ir.ExitJump))
	c.bind(leave)

	state := c.reach(s1, baseReg, unsafe.Pointer(c.state))
	c.transferRegisters(store, state)
	c.access(store, 4, pcReg, s2, unsafe.Offsetof(c.CPU.PC))
	c.readFlags(s2)
	c.access(store, 4, s2, s1, state+unsafe.Offsetof(c.state.image))
	c.access(store, 4, extendReg, s1, state+unsafe.Offsetof(c.state.extend))
	c.access(load, 8, lr, s1, state+unsafe.Offsetof(c.state.goReturn))
	c.ret()
	return missed
}

// transferRegisters moves the guest's registers from or to the CPU, whose address
// it leaves in s2. The state is at that offset from s1.
func (c *compiler) transferRegisters(t transfer, state uintptr) {
	c.access(load, 8, s2, s1, state+unsafe.Offsetof(c.state.cpu))
	for r := ir.Reg(0); r < ir.T0; r += 2 {
		c.accessPair(t, home(r), s2, 4*uint32(r))
	}
}

// reach moves d from base by the distance from guest address 0 to a part of the
// context, but for a rest, which it returns for the access to add. They must differ.
func (c *compiler) reach(d, base reg, part unsafe.Pointer) uintptr {
	offset := c.Context.Offset(part)
	c.addImm(w64, d, base, offset&^0xfff, d)
	return uintptr(offset & 0xfff)
}

// lookUp puts in s0 the entry of the guest address in pcReg, if the jump table has it.
func (c *compiler) lookUp(missed label) {
	const slotScale = 3 // a slot has 16 bytes, and its index is half the address
	c.aluImm(and, s1, pcReg, ir.JumpMask, s1)
	c.aluShifted(add, w64, s1, baseReg, s1, lsl, slotScale)
	slot := c.reach(s0, s1, unsafe.Pointer(&c.Context.Jumps))
	c.access(load, 4, s1, s0, slot)
	c.access(load, 8, s0, s0, slot+unsafe.Offsetof(ir.JumpSlot{}.Code))
	c.alu(eor, w32, s1, s1, pcReg)
	c.jump(ifNotZero(w32, s1), missed)
}
