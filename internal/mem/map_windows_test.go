package mem

import (
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"
)

// committed returns the bytes of s that count against the commit limit, apart
// from the sink.
func committed(t *testing.T, s *Space) (total uintptr) {
	const memPrivate = 0x20000
	start := uintptr(s.Base()) - PreludeSize
	for at := start; at < start+mappingSize; {
		var region windows.MemoryBasicInformation
		if err := windows.VirtualQuery(at, &region, unsafe.Sizeof(region)); err != nil {
			t.Fatal(err)
		}
		if region.State == windows.MEM_COMMIT && region.Type == memPrivate {
			total += region.RegionSize
		}
		at += region.RegionSize
	}
	return total
}

func TestOnlyMemoryIsCommitted(t *testing.T) {
	space, err := New(Width32, Range{End: 2 << 20}, Range{Start: 128 << 20, End: 136 << 20})
	if err != nil {
		t.Fatal(err)
	}
	defer space.Close()
	if got := committed(t, space); got != 10<<20+overhang {
		t.Errorf("%d bytes are committed", got)
	}
	if _, err := space.Prelude(); err != nil {
		t.Fatal(err)
	}
	if got := committed(t, space); got > 36<<20 {
		t.Errorf("with the prelude, %d bytes are committed", got)
	}
}
