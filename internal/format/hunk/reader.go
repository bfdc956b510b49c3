package hunk

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A reader takes a file apart without ever reading ahead. Its first error
// sticks, and from then on it yields zeros, which end every list in the format.
type reader struct {
	r      io.Reader
	offset int64
	inside Type // the block being read, for messages
	err    error
	buffer [4]byte

	// Where things were found, for Strip.
	annotations  []span
	overlayTable int64
	libraries    []libraryLayout
}

func (r *reader) corrupt(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%w: %s (before byte %d)", ErrCorrupt, fmt.Sprintf(format, args...), r.offset)
	}
}

func (r *reader) truncated(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%w: it ends after %d bytes, %s", ErrTruncated, r.offset, fmt.Sprintf(format, args...))
	}
}

// some fills p as far as the file goes, and returns how far that is.
func (r *reader) some(p []byte) int {
	if r.err != nil {
		return 0
	}
	n, err := io.ReadFull(r.r, p)
	r.offset += int64(n)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		r.err = err
	}
	return n
}

func (r *reader) fill(p []byte) {
	if r.some(p) < len(p) {
		r.truncated("inside a HUNK_%v", r.inside)
		clear(p)
	}
}

// next reads the long word that starts a block. It reports false at the end.
func (r *reader) next() (uint32, bool) {
	if r.some(r.buffer[:]) < 4 {
		return 0, false
	}
	return binary.BigEndian.Uint32(r.buffer[:]), true
}

func (r *reader) long() uint32 {
	r.fill(r.buffer[:])
	return binary.BigEndian.Uint32(r.buffer[:])
}

func (r *reader) word() uint32 {
	r.fill(r.buffer[:2])
	return uint32(binary.BigEndian.Uint16(r.buffer[:]))
}

// bytes reads n bytes. The result grows as they arrive, since n may be a lie.
func (r *reader) bytes(n int64) []byte {
	const firstStep = 256 << 10
	var data []byte
	for have := 0; int64(have) < n && r.err == nil; have = len(data) {
		step := int(min(n-int64(have), int64(max(have, firstStep))))
		data = slices.Grow(data, step)[:have+step]
		r.fill(data[have:])
	}
	if r.err != nil {
		return nil
	}
	return data
}

// longs reads n long words as bytes.
func (r *reader) longs(n uint32) []byte { return r.bytes(4 * int64(n)) }

// numbers reads n numbers of the given width, 2 or 4.
func (r *reader) numbers(n uint32, width int) []uint32 {
	data := r.bytes(int64(n) * int64(width))
	values := make([]uint32, len(data)/width)
	for i := range values {
		if width == 2 {
			values[i] = uint32(binary.BigEndian.Uint16(data[2*i:]))
		} else {
			values[i] = binary.BigEndian.Uint32(data[4*i:])
		}
	}
	return values
}

// name reads a name that is padded to n long words.
func (r *reader) name(n uint32) string { return cString(r.longs(n)) }

func cString(data []byte) string {
	text, _, _ := bytes.Cut(data, []byte{0})
	return string(text)
}

// The parts of a long word that holds a type or a size.
const (
	memShift    = 30
	memExplicit = 3 // the attributes follow in a long word of their own
	valueMask   = 1<<memShift - 1
	advisory    = 1 << 29 // a block that may be skipped
	lengthMask  = 1<<24 - 1
)

// memFlags decodes the memory attributes at the top of a type or a size.
func (r *reader) memFlags(long uint32) uint32 {
	if long>>memShift == memExplicit {
		return r.long() & valueMask
	}
	return long >> memShift << 1
}

// relocs reads a relocation block whose numbers are long words.
func (r *reader) relocs(h *Hunk, t Type, count uint32) {
	for ; count != 0; count = r.long() {
		target := int(r.long())
		h.Relocs = append(h.Relocs, Relocs{t, target, r.numbers(count, 4)})
	}
}

// shortRelocs reads a relocation block whose numbers are words.
//
// HUNK_RELRELOC32 was documented with long words but implemented with words,
// and linkers have written both. A long count below 65536 starts with a zero
// word, which is otherwise the start of an empty block: a zero long word.
func (r *reader) shortRelocs(h *Hunk, t Type) {
	count := r.word()
	if count == 0 {
		if low := r.word(); t != TypeReloc32Short {
			r.relocs(h, t, low)
		}
		return
	}
	for ; count != 0; count = r.word() {
		target := int(r.word())
		h.Relocs = append(h.Relocs, Relocs{t, target, r.numbers(count, 2)})
	}
	if r.offset%4 != 0 {
		r.word()
	}
}

// annotation reads a block that executables and object files have in common
// and that does not change the contents. It reports whether t was one.
func (r *reader) annotation(h *Hunk, t Type) bool {
	start := r.offset - 4
	switch {
	case t&advisory != 0:
		r.longs(r.long())
		return true
	case t == TypeSymbol:
		for n := r.long() & lengthMask; n != 0; n = r.long() & lengthMask {
			name := r.name(n)
			h.Symbols = append(h.Symbols, Symbol{name, r.long()})
		}
	case t == TypeDebug:
		h.Debug = append(h.Debug, r.longs(r.long()))
	default:
		return false
	}
	if r.err == nil {
		r.annotations = append(r.annotations, span{start, r.offset})
	}
	return true
}

// checkRelocs makes sure that hunk number n can be relocated blindly.
func (r *reader) checkRelocs(h *Hunk, n, tableSize int) {
	for _, relocs := range h.Relocs {
		if relocs.Target >= tableSize {
			r.corrupt("hunk %d refers to hunk %d, of %d", n, relocs.Target, tableSize)
		}
		for _, offset := range relocs.Offsets {
			if uint64(offset)+uint64(relocs.Width()) > uint64(h.Size) {
				r.corrupt("hunk %d has %d bytes but a relocation at %d", n, h.Size, offset)
				return
			}
		}
	}
}

// unexpected fails on a block that does not belong where it is.
func (r *reader) unexpected(t Type, where string) {
	if t == typePPCCode && r.err == nil {
		r.err = fmt.Errorf("%w: it is %s", ErrNotExecutable, powerPC)
	}
	r.corrupt("a block of type %v has no place in %s", t, where)
}
