package dms

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/amigo-runtime/amigo/internal/format/lzh"
)

// The packing modes. Most are a dictionary stage on top of run lengths.
const (
	modeStored = iota
	modeSimple
	modeQuick
	modeMedium
	modeDeep
	modeHeavy1
	modeHeavy2
	modeCount
)

// A track's flags.
const (
	flagKeepState = 1 << iota // the next track may refer to this one
	flagNewCodes              // heavy: the track starts with its Huffman codes
	flagRuns                  // heavy: there is a run-length stage
)

const (
	firstMatch  = 256 // symbols below this are bytes
	matchOffset = 253 // the others are a length plus this
)

// An unpacker holds what carries over from one track to the next.
type unpacker struct {
	windows            [modeCount]*lzh.Window
	deep               *lzh.Adaptive
	symbols, distances lzh.Code // heavy
	lastDistance       int      // heavy
}

// A token is a byte, or a match if it has a length.
type token struct {
	literal          byte
	length, distance int
}

func (u *unpacker) track(t track) ([]byte, error) {
	if t.flags&flagKeepState == 0 {
		defer func() { u.windows, u.deep = [modeCount]*lzh.Window{}, nil }()
	}
	if lzh.CRC(0, t.packed) != t.crc {
		return nil, errors.New("its CRC is wrong")
	}
	data, err := u.expand(t)
	if err != nil {
		return nil, err
	}
	if t.mode != modeStored && (t.mode < modeHeavy1 || t.flags&flagRuns != 0) {
		data = expandRuns(data, t.size)
	}
	if len(data) < t.size {
		return nil, lzh.ErrCorrupt
	}
	var sum uint16
	for _, c := range data[:t.size] {
		sum += uint16(c)
	}
	if sum != t.sum {
		return nil, errors.New("its checksum is wrong after unpacking")
	}
	return data[:t.size], nil
}

// expand undoes the dictionary stage.
func (u *unpacker) expand(t track) ([]byte, error) {
	var (
		in   = lzh.NewBits(bytes.NewReader(t.packed))
		next func(*lzh.Bits) (token, error)
		size int // of the window
		gap  int // the packer's look-ahead, which is left in it between tracks
	)
	switch t.mode {
	case modeStored, modeSimple:
		return t.packed, nil
	case modeQuick:
		next, size, gap = quickToken, 1<<8, 5
	case modeMedium:
		next, size, gap = mediumToken, 1<<14, 66
	case modeDeep:
		next, size, gap = u.deepToken, 1<<14, 60
	case modeHeavy1, modeHeavy2:
		bits := 12 + int(t.mode-modeHeavy1)
		next, size = func(in *lzh.Bits) (token, error) { return u.heavyToken(in, bits) }, 1<<bits
		if t.flags&flagNewCodes != 0 {
			if readCode(in, &u.symbols, 9, 5) != nil || readCode(in, &u.distances, 5, 4) != nil {
				return nil, lzh.ErrCorrupt
			}
		}
	default:
		return nil, fmt.Errorf("packing mode %d is not known", t.mode)
	}
	if u.windows[t.mode] == nil {
		u.windows[t.mode] = lzh.NewWindow(size, 0)
	}
	window := u.windows[t.mode]
	// Packers drop bits at the very end, so running out of them is no error
	// here. The track's checksum decides.
	out := make([]byte, 0, t.halfway)
	for len(out) < t.halfway {
		tok, err := next(in)
		if err != nil {
			return nil, err
		}
		if tok.length == 0 {
			out = append(out, window.Put(tok.literal))
		}
		for range tok.length {
			out = append(out, window.Repeat(tok.distance+1))
		}
	}
	window.Skip(gap)
	return out, nil
}

func quickToken(in *lzh.Bits) (token, error) {
	if in.Read(1) == 1 {
		return token{literal: byte(in.Read(8))}, nil
	}
	return token{length: 2 + int(in.Read(2)), distance: int(in.Read(8))}, nil
}

func mediumToken(in *lzh.Bits) (token, error) {
	if in.Read(1) == 1 {
		return token{literal: byte(in.Read(8))}, nil
	}
	return token{length: 3 + lzh.ReadFixed(in), distance: readFarDistance(in)}, nil
}

func readFarDistance(in *lzh.Bits) int { return lzh.ReadFixed(in)<<8 | int(in.Read(8)) }

func (u *unpacker) deepToken(in *lzh.Bits) (token, error) {
	if u.deep == nil {
		u.deep = lzh.NewAdaptive()
	}
	symbol := u.deep.Decode(in)
	if symbol < firstMatch {
		return token{literal: byte(symbol)}, nil
	}
	return token{length: symbol - matchOffset, distance: readFarDistance(in)}, nil
}

func (u *unpacker) heavyToken(in *lzh.Bits, windowBits int) (token, error) {
	symbol, err := u.symbols.Decode(in)
	if err != nil || symbol < firstMatch {
		return token{literal: byte(symbol)}, err
	}
	bits, err := u.distances.Decode(in)
	if bits <= windowBits { // one more stands for the same distance again
		u.lastDistance = lzh.ReadMagnitude(in, bits)
	}
	return token{length: symbol - matchOffset, distance: u.lastDistance}, err
}

func readCode(in *lzh.Bits, code *lzh.Code, countBits, lengthBits uint) error {
	lengths := make([]uint8, in.Read(countBits))
	if len(lengths) == 0 {
		code.SetSingle(in.Read(countBits))
		return nil
	}
	for i := range lengths {
		lengths[i] = uint8(in.Read(lengthBits))
	}
	return code.Set(lengths)
}

// expandRuns undoes the run-length stage, until it has size bytes or the
// input fails it.
func expandRuns(in []byte, size int) []byte {
	const escape, longRun = 0x90, 0xff
	out := make([]byte, 0, size)
	for len(out) < size && len(in) > 0 {
		value, count, used := in[0], 1, 1
		switch {
		case value != escape:
		case len(in) >= 2 && in[1] == 0:
			used = 2
		case len(in) >= 3 && in[1] != longRun:
			value, count, used = in[2], int(in[1]), 3
		case len(in) >= 5:
			value, count, used = in[2], be16(in[3:]), 5
		default:
			return out
		}
		for range count {
			out = append(out, value)
		}
		in = in[used:]
	}
	return out
}
