package mem_test

import (
	"runtime"
	"testing"

	"github.com/amigo-runtime/amigo/internal/mem"
)

func newSpace(t *testing.T, width mem.Width) *mem.Space {
	t.Helper()
	space, err := mem.New(width, mem.Range{End: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = space.Close() })
	return space
}

func TestStructuresLieOverMemory(t *testing.T) {
	type record struct {
		Tag  uint8
		Size mem.Long
		Next mem.Ptr[mem.SWord]
	}
	space := newSpace(t, mem.Width32)
	r := mem.Ref[record](0x1001).In(space)
	r.Size.Set(0x01020304)
	r.Next.Set(0x2000)
	space.SetWord(0x2000, 0xfffe)
	if got := space.Word(0x1002); got != 0x0102 {
		t.Errorf("high word = %#x", got)
	}
	if got := r.Next.In(space).Get(); got != -2 {
		t.Errorf("through the pointer: %d", got)
	}
	if got := mem.RefOf(space, &r.Next); got != 0x1006 {
		t.Errorf("address of Next = %#x", got)
	}
}

func TestAddressBits(t *testing.T) {
	for width, want := range map[mem.Width]uint32{mem.Width24: 7, mem.Width32: 0} {
		space := newSpace(t, width)
		space.SetLong(0xff001000, 7)
		if got := space.Long(0x1000); got != want {
			t.Errorf("%d bits: got %d, want %d", width, got, want)
		}
		space.SetLong(0xffffffff, 1) // the last address does not fault
	}
}

func TestScrubKeepsOnlyMemory(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("on Windows, stray stores share a few pages that are never given back")
	}
	space := newSpace(t, mem.Width32)
	space.SetLong(0x1000, 1)
	space.SetLong(0x80000000, 2)
	space.Scrub()
	if kept, stray := space.Long(0x1000), space.Long(0x80000000); kept != 1 || stray != 0 {
		t.Errorf("kept = %d, stray = %d", kept, stray)
	}
}

func TestWildLengthIsAFault(t *testing.T) {
	space := newSpace(t, mem.Width32)
	defer func() {
		if _, ok := recover().(*mem.Fault); !ok {
			t.Error("no fault")
		}
	}()
	space.Writable(0x1000, 1<<30)
}

func TestBulkWritesAreWatched(t *testing.T) {
	space := newSpace(t, mem.Width24)
	var got mem.Range
	space.Watch(func(addr mem.Addr, size uint32) { got = mem.Range{Start: addr, End: addr + mem.Addr(size)} })
	space.SetCString(0x01002000, "abc")
	if want := (mem.Range{Start: 0x2000, End: 0x2004}); got != want || space.CString(0x2000) != "abc" {
		t.Errorf("watched %x, read %q", got, space.CString(0x2000))
	}
}

func TestStrayStoresReachNothingThatIsKept(t *testing.T) {
	const size, step = 1 << 20, 1 << 20
	space := newSpace(t, mem.Width32)
	prelude, err := space.Prelude()
	if err != nil {
		t.Fatal(err)
	}
	for addr := uint64(size); addr < 1<<32; addr += step {
		space.SetLong(mem.Addr(addr+step-2), 0xffffffff) // across any seam
	}
	for _, value := range space.Bytes(0, size) {
		if value != 0 {
			t.Fatal("a store reached the kept range")
		}
	}
	for at := 0; at < len(prelude); at += step {
		if prelude[at] != 0 || prelude[at+step-1] != 0 {
			t.Fatalf("a store reached the prelude near %#x", at)
		}
	}
}
