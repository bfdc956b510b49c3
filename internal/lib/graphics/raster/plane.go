// Package raster draws on a [Bitmap]. It knows nothing of the guest: a plane is
// a byte slice, which graphics.library lays over guest memory.
//
// On planes, nearly everything is one operation, [Combine], which is what the
// Amiga's blitter does: any Boolean function of two sources and the destination.
package raster

import (
	"encoding/binary"
	"image"
	"unsafe"
)

// Plane is rows of pixels of one bit, the leftmost in the top bit of a byte.
// Pixels that lie outside Bits read as 0, and writes to them are dropped.
type Plane struct {
	Bits   []byte
	Stride int // bytes from one row to the next
}

// NewPlane returns a clear plane whose rows are whole 16-bit words.
func NewPlane(size image.Point) Plane {
	stride := RowBytes(size.X)
	return Plane{Bits: make([]byte, stride*size.Y), Stride: stride}
}

// RowBytes returns the size of a row of width pixels, in whole 16-bit words.
func RowBytes(width int) int { return (width + 15) >> 4 << 1 }

// At reports whether the pixel is set.
func (p Plane) At(x, y int) bool {
	i := y*p.Stride + x>>3
	return uint(i) < uint(len(p.Bits)) && p.Bits[i]&(0x80>>(x&7)) != 0
}

// Set sets or clears the pixel.
func (p Plane) Set(x, y int, on bool) {
	i := y*p.Stride + x>>3
	switch {
	case uint(i) >= uint(len(p.Bits)):
	case on:
		p.Bits[i] |= 0x80 >> (x & 7)
	default:
		p.Bits[i] &^= 0x80 >> (x & 7)
	}
}

// load returns the 8 bytes from index i on.
func (p Plane) load(i int) uint64 {
	if i >= 0 && i+8 <= len(p.Bits) {
		return binary.BigEndian.Uint64(p.Bits[i:])
	}
	var bits uint64
	for k := max(0, -i); k < 8 && i+k < len(p.Bits); k++ {
		bits |= uint64(p.Bits[i+k]) << (56 - 8*k)
	}
	return bits
}

func (p Plane) store(i int, bits uint64) {
	if i >= 0 && i+8 <= len(p.Bits) {
		binary.BigEndian.PutUint64(p.Bits[i:], bits)
		return
	}
	for k := max(0, -i); k < 8 && i+k < len(p.Bits); k++ {
		p.Bits[i+k] = byte(bits >> (56 - 8*k))
	}
}

// address orders the rows of planes that may share memory.
func (p Plane) address(at image.Point) uintptr {
	return uintptr(unsafe.Pointer(unsafe.SliceData(p.Bits))) + uintptr(at.Y*p.Stride+at.X>>3)
}

// Source is an input of [Combine]: a constant, a plane or a repeating pattern.
type Source struct {
	plane    Plane
	pattern  []byte
	offset   image.Point // from a destination pixel to the source's
	constant uint64
}

// Constant returns a source whose pixels are all set or all clear.
func Constant(on bool) Source {
	if on {
		return Source{constant: ^uint64(0)}
	}
	return Source{}
}

// Ones is the source whose pixels are all set.
func Ones() Source { return Constant(true) }

// From returns a source that has the top left pixel of p at origin.
func From(p Plane, origin image.Point) Source {
	return Source{plane: p, offset: origin.Mul(-1)}
}

// Pattern returns a source that repeats rows of 16 bits in both directions.
// The number of rows must be a power of two.
func Pattern(rows []byte) Source { return Source{pattern: rows} }

// Moved returns s with its pixels moved by delta.
func (s Source) Moved(delta image.Point) Source {
	s.offset = s.offset.Sub(delta)
	return s
}

// fetch fills row with the pixels from (x, y) rightwards.
func (s *Source) fetch(row []uint64, x, y int) {
	x, y = x+s.offset.X, y+s.offset.Y
	if s.plane.Bits != nil {
		at, shift := y*s.plane.Stride+x>>3, uint(x&7)
		next := s.plane.load(at)
		for i := range row {
			bits := next
			next = s.plane.load(at + 8*i + 8)
			row[i] = bits<<shift | next>>(64-shift)
		}
		return
	}
	bits := s.constant
	if rows := len(s.pattern) / 2; rows > 0 {
		bits = uint64(binary.BigEndian.Uint16(s.pattern[2*(y&(rows-1)):])) * 0x0001000100010001
		bits = bits<<(x&15) | bits>>(64-x&15)
	}
	for i := range row {
		row[i] = bits
	}
}

// Minterm is a Boolean function of the sources A and B and the destination C:
// bit 4A+2B+C is its result.
type Minterm uint8

// The inputs as functions. Go's operators build all the others from them.
const (
	A Minterm = 0xf0
	B Minterm = 0xcc
	C Minterm = 0xaa
)

// Within returns the function that is m where A is set and keeps the
// destination elsewhere.
func (m Minterm) Within() Minterm { return m&A | C&^A }

func choose(selector, set, unset uint64) uint64 { return unset ^ (set^unset)&selector }

// Combine replaces each pixel of dst in r with m of a, b and that pixel. The
// source b may overlap the destination.
func Combine(dst Plane, r image.Rectangle, a, b Source, m Minterm) {
	if r.Empty() || len(dst.Bits) == 0 || m == C {
		return
	}
	left := r.Min.X &^ 7
	words := (r.Max.X - left + 63) / 64
	var small [2 * 24]uint64
	rows := small[:]
	if 2*words > len(rows) {
		rows = make([]uint64, 2*words)
	}
	rowA, rowB := rows[:words], rows[words:2*words]

	var term [8]uint64
	for i := range term {
		term[i] = -uint64(m >> i & 1)
	}
	firstMask := ^uint64(0) >> (r.Min.X - left)
	lastMask := ^uint64(0) << (64*words - (r.Max.X - left))

	y, step := r.Min.Y, 1
	if b.plane.Bits != nil && b.plane.address(r.Min.Add(b.offset)) < dst.address(r.Min) {
		y, step = r.Max.Y-1, -1
	}
	for range r.Dy() {
		a.fetch(rowA, left, y)
		b.fetch(rowB, left, y)
		at, mask := y*dst.Stride+left>>3, firstMask
		for i, bitsB := range rowB {
			if i == words-1 {
				mask &= lastMask
			}
			old := dst.load(at)
			bits := choose(rowA[i],
				choose(bitsB, choose(old, term[7], term[6]), choose(old, term[5], term[4])),
				choose(bitsB, choose(old, term[3], term[2]), choose(old, term[1], term[0])))
			dst.store(at, choose(mask, bits, old))
			at, mask = at+8, ^uint64(0)
		}
		y += step
	}
}

// Fill sets the pixels of p in r.
func (p Plane) Fill(r image.Rectangle) { Combine(p, r, Source{}, Source{}, 0xff) }
