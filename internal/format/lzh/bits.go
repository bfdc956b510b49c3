// Package lzh holds what the LhA and DMS formats have in common: a bit reader,
// static and adaptive Huffman codes, a sliding window and a CRC.
package lzh

import (
	"errors"
	"io"
)

// ErrCorrupt says that packed data makes no sense.
var ErrCorrupt = errors.New("the packed data is corrupt")

// Bits reads a stream of bits, the most significant of each byte first.
// Past the end it gives zeros and Err reports it, so a decoder need only
// check once for each symbol.
type Bits struct {
	src     io.ByteReader
	held    uint64 // unread bits, at the top
	count   uint   // how many of them
	padding uint   // how many zeros were made up after the end
	cause   error  // why src gave no more
}

// NewBits returns a reader of the bits in src.
func NewBits(src io.ByteReader) *Bits { return &Bits{src: src} }

// Peek returns the next n bits, at most 32, and leaves them unread.
func (b *Bits) Peek(n uint) uint32 {
	if b.count < n {
		b.fill()
	}
	return uint32(b.held >> (64 - n))
}

// Read returns the next n bits, at most 32.
func (b *Bits) Read(n uint) uint32 {
	v := b.Peek(n)
	b.held <<= n
	b.count -= n
	return v
}

func (b *Bits) fill() {
	for ; b.count <= 56; b.count += 8 {
		var c byte
		if b.cause == nil {
			c, b.cause = b.src.ReadByte()
		}
		if b.cause != nil {
			b.padding += 8
			continue
		}
		b.held |= uint64(c) << (56 - b.count)
	}
}

// Err reports whether more bits were read than there are.
func (b *Bits) Err() error {
	switch {
	case b.padding <= b.count:
		return nil
	case errors.Is(b.cause, io.EOF):
		return errors.New("the packed data ends too soon")
	}
	return b.cause
}
