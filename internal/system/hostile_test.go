package system

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A hostile guest may crash its own machine in any way, but must not make Go
// panic, hang, allocate without bound, or change what it may not.

var errEnough = errors.New("enough instructions")

// hostile makes up values that are wrong in likely ways.
type hostile struct {
	*rand.Rand
	s       *System
	scratch mem.Addr
	known   []uint32 // real objects, and the results of earlier calls
}

const scratchSize = 2048

func (h *hostile) value() uint32 {
	switch h.IntN(8) {
	case 0:
		return [...]uint32{0, 1, 0x7fff, 0x8000, 0xffff, 1<<31 - 1, 1 << 31, 1<<32 - 1}[h.IntN(8)]
	case 1:
		return h.Uint32N(40)
	case 2:
		return h.Uint32() >> h.IntN(32)
	case 3:
		return h.known[h.IntN(len(h.known))]
	case 4:
		return uint32(h.scratch) / 4 // as a BCPL pointer
	}
	return uint32(h.scratch) + 4*h.Uint32N(scratchSize/8)
}

// prepare fills the scratch memory with pointers into itself, so that lists and
// chains found there run in circles.
func (h *hostile) prepare() {
	e := h.s.Exec
	h.scratch = e.MustAlloc(scratchSize, abi.MEMF_CHIP)
	h.known = []uint32{uint32(e.Base()), uint32(e.CurrentTask()), uint32(h.s.DOS.Output()), uint32(h.s.DOS.GetCurrentDir())}
	for _, name := range [...]string{"Kept:file", "Kept:", "RAM:x", "/outside", "../outside", "#?", "topaz.font"} {
		h.known = append(h.known, uint32(e.Constant(name)))
	}
	for at := mem.Addr(0); at < scratchSize; at += 2 + 2*mem.Addr(min(h.IntN(8), 1)) {
		e.Space().SetLong(h.scratch+min(at, scratchSize-4), h.value())
	}
}

func (h *hostile) call(base exec.LibraryRef, slot int) {
	cpu := h.s.Exec.CPU()
	for i := range 8 {
		cpu.D[i] = h.value()
	}
	for i := range 6 {
		cpu.A[i] = h.value()
	}
	h.known = append(h.known, h.s.Exec.CallVector(base, -slot*abi.LIB_VECTSIZE))
}

// attack calls one function of a module, then a few more at random.
func (h *hostile) attack(module exec.Builtin, function int) {
	e, name := h.s.Exec, module.Table.Name
	list := &e.Base().In(e.Space()).LibList
	if strings.HasSuffix(name, ".device") {
		list = &e.Base().In(e.Space()).DeviceList
	} else if strings.HasSuffix(name, ".resource") {
		list = &e.Base().In(e.Space()).ResourceList
	}
	base := exec.LibraryRef(e.FindName(mem.RefOf(e.Space(), list), name))
	for range 8 {
		if functions := module.Table.Functions; function < len(functions) {
			h.call(base, functions[function].Slot)
		} else {
			h.command(name, module.Commands[function-len(functions)])
		}
		function = h.IntN(targets(module))
	}
}

// command sends a device a request whose own fields are wild.
func (h *hostile) command(device string, command uint16) {
	const size = 128
	e := h.s.Exec
	io := e.CreateIORequest(e.CreateMsgPort(), size)
	if io == 0 || e.OpenDevice(device, 0, io, 0) != 0 {
		return
	}
	for at := mem.Addr(mem.SizeOf[abi.IORequest]()); at < size; at += 4 {
		e.Space().SetLong(io.Addr()+at, h.value())
	}
	io.In(e.Space()).Command.Set(command)
	e.SendIO(io)
}

func (h *hostile) runNoise() {
	e := h.s.Exec
	code := e.MustAlloc(scratchSize, 0)
	for i := range e.Space().Writable(code, scratchSize) {
		e.Space().SetByte(code+mem.Addr(i), uint8(h.Uint32()))
	}
	// The trap handler goes on after whatever instruction failed.
	const dropVector, skipWord, stackOffset, rte = 0x588f, 0x54af, 2, 0x4e73
	e.Space().SetLong(code, dropVector<<16|skipWord)
	e.Space().SetLong(code+4, stackOffset<<16|rte)
	e.CurrentTask().In(e.Space()).TrapCode.Set(code)
	h.call(exec.LibraryRef(code+8), 0)
}

func targets(module exec.Builtin) int { return len(module.Table.Functions) + len(module.Commands) }

func allModules() []exec.Builtin {
	all := []exec.Builtin{{Table: &exec.Table}}
	for _, module := range new(System).builtins() {
		if targets(module) > 0 {
			all = append(all, module)
		}
	}
	return all
}

func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// sandbox is a host folder with Work:, a read-only volume and a file outside both.
type sandbox string

func newSandbox(t testing.TB) sandbox {
	dir := t.TempDir()
	err := errors.Join(
		os.Mkdir(filepath.Join(dir, "work"), 0o777), os.Mkdir(filepath.Join(dir, "kept"), 0o777),
		os.WriteFile(filepath.Join(dir, "kept", "file"), []byte("whole"), 0o666),
		os.WriteFile(filepath.Join(dir, "outside"), []byte("whole"), 0o666))
	if err != nil {
		t.Fatal(err)
	}
	return sandbox(dir)
}

func (dir sandbox) check() error {
	kept, _ := os.ReadFile(filepath.Join(string(dir), "kept", "file"))
	outside, _ := os.ReadFile(filepath.Join(string(dir), "outside"))
	top, _ := os.ReadDir(string(dir))
	inKept, _ := os.ReadDir(filepath.Join(string(dir), "kept"))
	if string(kept) != "whole" || string(outside) != "whole" || len(top) != 3 || len(inKept) != 1 {
		return errors.New("the guest changed what it may not")
	}
	return nil
}

// survive runs act on a new machine, and returns what it did to the host.
func (dir sandbox) survive(seed uint64, act func(*hostile)) error {
	config := Defaults()
	config.Virtual, config.FastMemory, config.HostDir = true, 8<<20, filepath.Join(string(dir), "work")
	config.Volumes = []Volume{{Name: "Kept", Path: filepath.Join(string(dir), "kept"), ReadOnly: true}}
	if seed%4 == 0 {
		config.Model = m68k.M68000
	}
	config.Job.Func = func(s *System) error {
		h := &hostile{Rand: rand.New(rand.NewPCG(seed, 0)), s: s}
		h.prepare()
		act(h)
		return errEnough
	}
	s, err := New(config)
	if err != nil {
		return err
	}
	s.Exec.LimitInstructions(200_000, errEnough)
	ctx, cancel := context.WithTimeout(context.Background(), 100*time.Millisecond)
	defer cancel()
	before := allocated()
	_, outcome := s.Run(ctx) // a hang here fails the test by its own deadline
	grown := int64(allocated() - before)
	_ = s.Close() // the guest may have broken what is left to flush
	if crash, ok := errors.AsType[*Crash](outcome); ok && crash.GoStack != "" {
		return fmt.Errorf("a Go panic: %s\n%s", crash.Reason, crash.GoStack)
	}
	if grown > 128<<20 {
		return fmt.Errorf("the Go heap grew by %d MiB", grown>>20)
	}
	return dir.check()
}

func TestWildArgumentsToEveryFunction(t *testing.T) {
	dir := newSandbox(t)
	for _, module := range allModules() {
		for function := range targets(module) {
			if err := dir.survive(uint64(function), func(h *hostile) { h.attack(module, function) }); err != nil {
				t.Errorf("%s, function %d: %v", module.Table.Name, function, err)
			}
		}
	}
}

func FuzzHostileGuest(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed, "noise", uint16(0))
	}
	dir, modules := newSandbox(f), allModules()
	for _, module := range modules {
		f.Add(uint64(1), module.Table.Name, uint16(1))
	}
	f.Fuzz(func(t *testing.T, seed uint64, name string, function uint16) {
		act := (*hostile).runNoise
		for _, module := range modules {
			if module.Table.Name == name {
				act = func(h *hostile) { h.attack(module, int(function)%targets(module)) }
			}
		}
		if err := dir.survive(seed, act); err != nil {
			t.Fatal(err)
		}
	})
}

func TestReportOnCorruptListsDoesNotPanic(t *testing.T) {
	err := newSandbox(t).survive(1, func(h *hostile) {
		e := h.s.Exec
		first := e.Base().In(e.Space()).LibList.Head.Get()
		first.In(e.Space()).Succ.Set(first)
		e.Wait(0)
	})
	if err != nil {
		t.Error(err)
	}
}
