// Package mem is the guest's address space, and the big-endian types that lay
// Go structures over it.
//
// All 4 GiB are mapped, lazily, so an access is base plus address with no check
// and no fault. Only the ranges passed to [New] keep what is written to them.
// On Windows the other addresses share a few pages among themselves.
package mem

import (
	"fmt"
	"os"
	"unsafe"
)

const (
	addressable = 1 << 32
	// overhang is mapped past the last address, for an access or a structure
	// that begins just below it.
	overhang = 1 << 20
	// strayLimit is the longest bulk access allowed outside the kept ranges.
	// Short ones are common, harmless faults of old programs; a long one is a
	// wild length, and would cost the host that much memory.
	strayLimit = 1 << 16
)

// PreludeSize is the size of [Space.Prelude].
const PreludeSize = addressable/tableScale + preludeSpare

const (
	tableScale   = 16
	preludeSpare = 1 << 23
	mappingSize  = PreludeSize + addressable + overhang
)

// Addr is an untyped guest address.
type Addr uint32

// Range is the addresses from Start up to, but not including, End.
type Range struct{ Start, End Addr }

// Size returns the number of bytes in r.
func (r Range) Size() uint32 { return uint32(r.End - r.Start) }

// Contains reports whether the size bytes at addr are all in r.
func (r Range) Contains(addr Addr, size uint32) bool {
	return addr >= r.Start && uint64(addr)+uint64(size) <= uint64(r.End)
}

// Width is the number of address lines.
type Width uint8

// The address widths of the 68000 and 68010, and of later processors.
const (
	Width24 Width = 24
	Width32 Width = 32
)

// Space is one machine's memory.
type Space struct {
	base    unsafe.Pointer
	mask    Addr
	mapping *mapping
	kept    []Range
	watcher func(addr Addr, size uint32)
}

// New maps an address space. The kept ranges, page-aligned and in ascending
// order, are the ones that [Space.Scrub] leaves alone.
func New(width Width, kept ...Range) (*Space, error) {
	mapping, err := reserve(kept)
	if err != nil {
		return nil, fmt.Errorf("cannot map the Amiga's 4 GiB address space: %w", err)
	}
	return &Space{
		base:    unsafe.Pointer(&mapping.bytes[PreludeSize]),
		mask:    Addr(uint64(1)<<width - 1),
		mapping: mapping,
		kept:    kept,
	}, nil
}

// Close unmaps the space. Pointers and slices into it become invalid.
func (s *Space) Close() error {
	mapping := s.mapping
	if mapping == nil {
		return nil
	}
	s.base, s.mapping = nil, nil
	return mapping.release()
}

// Base returns the host address of guest address 0.
func (s *Space) Base() unsafe.Pointer { return s.base }

// Prelude returns zeroed memory just below guest address 0, out of the guest's
// reach. A translator keeps its state there, so that one register finds it all.
// It may be used only after this call.
//
// It has room for a table with a byte for each 16 addresses, and for 8 MiB more
// after that. The table's bytes for addresses that are not kept may be shared
// among them.
func (s *Space) Prelude() ([]byte, error) {
	return s.mapping.bytes[:PreludeSize:PreludeSize], s.mapping.commitPrelude()
}

// Mask returns the address bits that count.
func (s *Space) Mask() Addr { return s.mask }

// Scrub gives the host back every page outside the kept ranges. Called now and
// then, it bounds what a program that scribbles everywhere can take.
func (s *Space) Scrub() {
	guest, start := s.mapping.bytes[PreludeSize:], uint64(0)
	for _, r := range s.kept {
		if start < uint64(r.Start) {
			discard(guest[start:r.Start])
		}
		start = uint64(r.End)
	}
	discard(guest[start:])
}

// Discard gives the host back the whole pages among size bytes at addr, whose
// contents no longer matter.
func (s *Space) Discard(addr Addr, size uint32) {
	page := uint64(os.Getpagesize())
	start := uint64(addr & s.mask)
	from, to := (start+page-1)/page*page, (start+uint64(size))/page*page
	if from < to {
		discard(s.mapping.bytes[PreludeSize:][from:to])
	}
}

// Kept reports whether the size bytes at addr lie in one kept range.
func (s *Space) Kept(addr Addr, size uint32) bool {
	addr &= s.mask
	for _, r := range s.kept {
		if r.Contains(addr, size) {
			return true
		}
	}
	return false
}

// Watch sets the function that hears of Go's bulk writes. An engine uses it to
// drop what it has made of the code there. The address is already masked.
func (s *Space) Watch(watcher func(addr Addr, size uint32)) { s.watcher = watcher }

// Changed tells the watcher that Go code writes the size bytes at addr. Only
// writes that may land on instructions need it; [Space.Writable] calls it.
func (s *Space) Changed(addr Addr, size uint32) {
	if s.watcher != nil && size != 0 {
		s.watcher(addr&s.mask, size)
	}
}

// Fault is the panic value for guest data that a system function cannot work
// on. The scheduler recovers it and reports a crash of the calling task.
type Fault struct{ Reason string }

func (f *Fault) Error() string { return f.Reason }

// Faultf panics with a [Fault].
func Faultf(format string, args ...any) {
	panic(&Fault{Reason: fmt.Sprintf(format, args...)})
}
