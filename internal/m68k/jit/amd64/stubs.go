//go:build amd64

package amd64

import (
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// Stubs returns the code that all regions share.
func (b *Backend) Stubs(origin uintptr) (code []byte, miss uintptr) {
	c := &b.compiler
	c.start(origin)
	c.homes = &usualHomes
	c.leaveStubs()

	c.align(16)
	b.dispatch = c.here()
	c.test(w64, direct(pcReg), pcReg)
	unwinding := c.skipIf(ifSign)
	c.jumpThrough(c.lookUp())
	c.land(unwinding)
	c.ret()

	c.enterStub()
	c.guardStub()
	c.openFloatStub()
	return c.finish(), b.miss
}

// The host predicts returns from a stack of its own, so one call that never
// returns makes it guess wrong at every later return, Go's included. That would
// double the cost of a system call. So calls and returns stay paired: a guest
// return with no call gets one here, and leaving returns from every open call.

// enterStub runs the code at rax.
func (c *compiler) enterStub() {
	c.align(16)
	c.enter = c.here()
	c.store(w64, field(c.Backend, &c.state.goStack), rsp)
	c.lea(w64, rsp, field(c.Backend, &c.Context.Stack[len(c.Context.Stack)-1]))
	c.load(w64, rdx, field(c.Backend, &c.state.cpu))
	for r := range ir.Reg(ir.GuestRegs) {
		c.copyRegister(c.place(r), at(rdx, 4*int32(r)), rcx)
	}
	c.callThrough(direct(rax))

	returned := c.newLabel()
	c.bind(returned)
	c.test(w64, direct(pcReg), pcReg)
	unwound := c.skipIf(ifSign)
	c.callTo(c.dispatch)
	c.jump(always, returned)
	c.land(unwound)
	c.load(w64, rsp, field(c.Backend, &c.state.goStack))
	c.ret()
}

// leaveStubs go back to Go, with the guest's PC in rcx. They set that to -1 and
// return: the code after each call finds it wrong, and dispatch returns again.
func (c *compiler) leaveStubs() {
	c.step = c.here()
	c.setImm(w32, direct(rax), uint32(ir.ExitStep))
	leave := c.skipIf(always)
	c.align(16)
	c.miss = c.here()
	c.setImm(w32, direct(rax), uint32(ir.ExitJump))
	c.land(leave)

	c.load(w64, rdx, field(c.Backend, &c.state.cpu))
	c.store(w32, at(rdx, int32(unsafe.Offsetof(c.CPU.PC))), pcReg)
	for r := range ir.Reg(ir.GuestRegs) {
		c.copyRegister(at(rdx, 4*int32(r)), c.place(r), rcx)
	}
	unwind := func() {
		c.setImm(w64, direct(pcReg), ^uint32(0))
		c.ret()
	}
	c.compareWithZero(w8, field(c.Backend, &c.state.float.key))
	open := c.skipIf(ifNotZero)
	unwind()
	c.land(open)
	c.closeFloat()
	unwind()
}

// lookUp leaves for Go unless the jump table has the guest address in rcx, and
// returns where its host address is.
func (c *compiler) lookUp() operand {
	const slotScale = 3 // a slot has 16 bytes, and its index is half the address
	slot := indexed(baseReg, rax, slotScale, field(c.Backend, &c.Context.Jumps).disp)
	c.load(w32, rax, direct(pcReg))
	c.aluImm(and, w32, direct(rax), ir.JumpMask)
	c.alu(cmp, w32, direct(pcReg), slot)
	c.jumpTo(ifNotZero, c.miss)
	return slot.plus(int32(unsafe.Offsetof(ir.JumpSlot{}.Code)))
}

// marks is the mark byte whose number is in rax.
func (c *compiler) marks() operand {
	return indexed(baseReg, rax, 0, field(c.Backend, &c.Context.Marks).disp)
}

// guardStub is the exact half of a guard, for a store that comes near translated
// code. It clears the zero flag if any of the guardSize bytes at the address in
// eax is marked.
func (c *compiler) guardStub() {
	c.align(16)
	c.guard = c.here()
	c.push(rcx)
	c.push(rdx)
	c.load(w32, rcx, direct(rax))
	c.shift(shr, w32, direct(rax), 4)
	c.load(w64, rdx, c.marks())
	c.aluImm(and, w32, direct(rcx), 15)
	c.load(w32, rax, direct(rcx))
	// Shift out the marks of the words after the last byte,
	c.alu(add, w32, direct(rcx), field(c.Backend, &c.state.guardSize))
	c.aluImm(sub, w32, direct(rcx), 1)
	c.shift(shr, w32, direct(rcx), 1)
	c.unary(not, w32, direct(rcx))
	c.shiftByCL(shl, w64, direct(rdx))
	// and then those before the first.
	c.shift(shr, w32, direct(rax), 1)
	c.alu(add, w32, direct(rcx), direct(rax))
	c.shiftByCL(shr, w64, direct(rdx))
	c.test(w64, direct(rdx), rdx)
	c.pop(rdx)
	c.pop(rcx)
	c.ret()
}
