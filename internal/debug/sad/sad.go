// Package sad is the Simple Amiga Debugging kernel of exec V40: the protocol by
// which a debugger at the other end of the serial line controls the machine.
package sad

import (
	"encoding/binary"
	"io"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// The bytes that frame a command.
const (
	introducer   = 0xaf
	acknowledged = 0x00
	done         = 0x1f
)

// The commands.
const (
	nop = iota
	writeByte
	writeWord
	writeLong
	readByte
	readWord
	readLong
	callAddress
	returnToSystem
	getContextFrame
	allocateMemory
	freeMemory
	turnOnSingle
	turnOffSingle
	writeArray
	readArray
	reset
)

// dataSizes has the number of bytes that follow each command.
var dataSizes = [...]int{
	writeByte: 5, writeWord: 6, writeLong: 8, readByte: 4, readWord: 4, readLong: 4, callAddress: 4, returnToSystem: 4,
	allocateMemory: 8, freeMemory: 4, turnOffSingle: 4, writeArray: 8, readArray: 8, reset: 4,
}

const (
	promptDebug   = "SAD?"
	promptDeadEnd = "SAD!"
	// heartbeats is how many prompts go unanswered before SAD gives up.
	heartbeats = 10
)

// frame is the SAD_FRAME of the manual.
type frame struct {
	VBR, AttnFlags, ExecBase mem.Long
	USP                      mem.Long
	D                        [8]mem.Long
	A                        [7]mem.Long
	Prompt                   [4]byte
	SR                       mem.Word
	PC                       mem.Long
}

// Kernel is SAD on one machine.
type Kernel struct {
	// Timeout is how long to wait for a byte.
	Timeout time.Duration

	exec  *exec.Library
	cpu   *m68k.CPU
	space *mem.Space
	line  line

	frame     mem.Ref[frame]
	traceGate mem.Addr
	connected bool // a debugger has sent a command
	deadEnd   bool
}

// Attach has Debug() enter SAD on a line, which is read only while in SAD.
func Attach(e *exec.Library, rw io.ReadWriter) *Kernel {
	k := &Kernel{Timeout: 2 * time.Second, exec: e, cpu: e.CPU(), space: e.Space(), line: line{rw: rw}}
	k.traceGate = e.NewGate("SAD's single step", k.stepped)
	e.SetDebugger(func() { k.enter(promptDebug) })
	return k
}

// DeadEnd lets a debugger that has been in touch look at a crashed machine.
// No more code runs on it.
func (k *Kernel) DeadEnd() {
	if k.connected {
		k.deadEnd = true
		k.enter(promptDeadEnd)
	}
}

// stepped handles the trace exception, and returns from it into SAD.
func (k *Kernel) stepped(cpu *m68k.CPU) {
	at := mem.Addr(cpu.A[7] - 4) // a gate takes the top of the frame for a return address
	size := uint32(6)
	if cpu.Model > m68k.M68000 {
		size = cpu.FrameSize(k.space.Word(at+6) >> 12)
	}
	cpu.A[7] = uint32(at) + size
	cpu.PC = k.space.Long(at + 2)
	cpu.SetSR(k.space.Word(at))
	k.enter(promptDebug)
}

func (k *Kernel) enter(prompt string) {
	cpu, outer := k.cpu, k.frame
	sp := cpu.A[7]
	k.frame = mem.Index(mem.Ref[frame](sp&^3), -1)
	f := k.frame.In(k.space)
	k.save(f, prompt)
	cpu.A[7] = uint32(k.frame)
	cpu.SetSR(cpu.SR() &^ m68k.SRTrace) // what the debugger calls is not stepped

	k.exec.Forbid()
	k.serve(prompt)
	k.exec.Permit()

	cpu.A[7], k.frame = sp, outer
	k.restore(f)
}

func (k *Kernel) save(f *frame, prompt string) {
	cpu := k.cpu
	f.VBR.Set(cpu.VBR)
	f.AttnFlags.Set(uint32(k.exec.Base().In(k.space).AttnFlags.Get()))
	f.ExecBase.Set(uint32(k.exec.Base()))
	f.USP.Set(cpu.A[7])
	if cpu.Supervisor() {
		f.USP.Set(cpu.USP)
	}
	for i := range f.D {
		f.D[i].Set(cpu.D[i])
	}
	for i := range f.A {
		f.A[i].Set(cpu.A[i])
	}
	copy(f.Prompt[:], prompt)
	f.SR.Set(cpu.SR())
	f.PC.Set(cpu.PC)
}

func (k *Kernel) restore(f *frame) {
	cpu := k.cpu
	for i := range f.D {
		cpu.D[i] = f.D[i].Get()
	}
	for i := range f.A {
		cpu.A[i] = f.A[i].Get()
	}
	cpu.PC = f.PC.Get()
	cpu.SetSR(f.SR.Get())
	if !cpu.Supervisor() {
		cpu.A[7] = f.USP.Get()
	}
}

// serve takes commands until one leaves SAD, or nobody answers.
func (k *Kernel) serve(prompt string) {
	for unanswered := 0; unanswered < heartbeats && k.line.err == nil && k.exec.Aborted() == nil; {
		k.line.write([]byte(prompt))
		command, data, ok := k.receive()
		if !ok {
			unanswered++
			continue
		}
		unanswered, k.connected = 0, true
		if k.execute(command, data) {
			return
		}
	}
}

// receive waits for a command other than NOP, which only starts the wait again.
func (k *Kernel) receive() (command byte, data []byte, ok bool) {
	for k.exec.Aborted() == nil {
		first, ok := k.line.read(1, k.Timeout)
		if !ok {
			break
		}
		if first[0] != introducer {
			continue
		}
		code, ok := k.line.read(1, k.Timeout)
		if !ok || int(code[0]) >= len(dataSizes) {
			break
		}
		if code[0] != nop {
			data, ok = k.line.read(dataSizes[code[0]], k.Timeout)
			return code[0], data, ok
		}
	}
	return 0, nil, false
}

// execute carries out a command, and reports whether it leaves SAD.
func (k *Kernel) execute(command byte, data []byte) (leave bool) {
	be := binary.BigEndian
	padded := append(data[:len(data):len(data)], make([]byte, 8)...)
	addr, second := mem.Addr(be.Uint32(padded)), be.Uint32(padded[4:])
	if command == returnToSystem && addr != 0 || command == reset && addr != ^mem.Addr(0) {
		return false // their data guards against noise
	}
	k.line.write([]byte{acknowledged, command})

	var result []byte
	switch command {
	case returnToSystem:
		return true
	case reset:
		if !k.deadEnd {
			k.exec.ColdReboot()
		}
		return true
	case writeByte, writeWord, writeLong:
		k.store(addr, data[4:])
	case readByte, readWord, readLong:
		result = k.load(addr, 1<<(command-readByte))
	case writeArray:
		if !k.receiveArray(addr, second) {
			return false
		}
	case readArray:
		k.line.write([]byte{done, command})
		k.sendArray(addr, second)
		return false
	case getContextFrame:
		result = be.AppendUint32(nil, uint32(k.frame))
	case callAddress:
		if !k.deadEnd {
			k.exec.Call(addr)
		}
	case allocateMemory:
		result = be.AppendUint32(nil, uint32(k.allocate(uint32(addr), second)))
	case freeMemory:
		if !k.deadEnd {
			k.exec.FreeVec(addr)
		}
	case turnOnSingle:
		result = be.AppendUint32(nil, k.space.Long(k.traceVector()))
		k.space.SetLong(k.traceVector(), uint32(k.traceGate))
		k.frame.In(k.space).SR.Or(m68k.SRTrace)
	case turnOffSingle:
		k.space.SetLong(k.traceVector(), uint32(addr))
		k.frame.In(k.space).SR.Clear(m68k.SRTrace)
	}
	k.line.write(append([]byte{done, command}, result...))
	return false
}

func (k *Kernel) traceVector() mem.Addr { return mem.Addr(k.cpu.VBR) + 4*mem.Addr(m68k.VectorTrace) }

func (k *Kernel) allocate(size, flags uint32) mem.Addr {
	if k.deadEnd {
		return 0
	}
	return k.exec.AllocVec(size, flags|abi.MEMF_NO_EXPUNGE)
}

func (k *Kernel) load(addr mem.Addr, size uint32) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = k.space.Byte(addr + mem.Addr(i))
	}
	return data
}

// store writes where there is memory, and drops what was made of any code there.
func (k *Kernel) store(addr mem.Addr, data []byte) {
	for i := range data {
		if at := addr + mem.Addr(i); k.space.Kept(at&k.space.Mask(), 1) {
			k.space.Write(at, data[i:i+1])
		}
	}
}

const chunk = 4096

func (k *Kernel) sendArray(addr mem.Addr, size uint32) {
	for size > 0 && k.line.err == nil && k.exec.Aborted() == nil {
		n := min(size, chunk)
		k.line.write(k.load(addr, n))
		addr, size = addr+mem.Addr(n), size-n
	}
}

func (k *Kernel) receiveArray(addr mem.Addr, size uint32) bool {
	for size > 0 {
		data, ok := k.line.read(int(min(size, chunk)), k.Timeout)
		k.store(addr, data)
		if !ok || k.exec.Aborted() != nil {
			return false
		}
		addr, size = addr+chunk, size-uint32(len(data))
	}
	return true
}
