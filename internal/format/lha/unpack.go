package lha

import "github.com/amigo-runtime/amigo/internal/format/lzh"

const (
	windowSize = 1 << 16 // that of -lh7-, which serves for the smaller ones too
	firstMatch = 256     // symbols below this are bytes
	minMatch   = 3
)

// A tokenizer is a packing method. It reads a symbol and, if that is a match,
// its distance less one.
type tokenizer interface {
	next(in *lzh.Bits) (symbol, distance int, err error)
}

func newTokenizer(method string) tokenizer {
	switch method {
	case "-lh1-":
		return adaptive{lzh.NewAdaptive()}
	case "-lh4-", "-lh5-":
		return &static{distanceCountBits: 4}
	case "-lh6-", "-lh7-":
		return &static{distanceCountBits: 5}
	}
	return nil
}

// An expander turns tokens into bytes. It does not know where they end.
type expander struct {
	in                *lzh.Bits
	tokens            tokenizer
	window            *lzh.Window
	pending, distance int // what is left of a match
}

func (e *expander) Read(p []byte) (int, error) {
	for i := range p {
		if e.pending == 0 {
			symbol, distance, err := e.tokens.next(e.in)
			if short := e.in.Err(); short != nil {
				return i, short
			}
			if err != nil {
				return i, err
			}
			if symbol < firstMatch {
				p[i] = e.window.Put(byte(symbol))
				continue
			}
			e.pending, e.distance = symbol-firstMatch+minMatch, distance+1
		}
		p[i] = e.window.Repeat(e.distance)
		e.pending--
	}
	return len(p), nil
}

// adaptive is -lh1-.
type adaptive struct{ code *lzh.Adaptive }

func (a adaptive) next(in *lzh.Bits) (symbol, distance int, err error) {
	symbol = a.code.Decode(in)
	if symbol >= firstMatch {
		distance = lzh.ReadFixed(in)<<6 | int(in.Read(6))
	}
	return symbol, distance, nil
}

// static is -lh4- to -lh7-: blocks of tokens, each with its own codes.
type static struct {
	distanceCountBits           uint
	left                        uint32 // tokens in this block
	lengths, symbols, distances lzh.Code
}

func (s *static) next(in *lzh.Bits) (symbol, distance int, err error) {
	if s.left == 0 {
		if err := s.startBlock(in); err != nil {
			return 0, 0, err
		}
	}
	s.left--
	if symbol, err = s.symbols.Decode(in); err != nil || symbol < firstMatch {
		return symbol, 0, err
	}
	bits, err := s.distances.Decode(in)
	if err != nil || bits > 16 {
		return 0, 0, lzh.ErrCorrupt
	}
	return symbol, lzh.ReadMagnitude(in, bits), nil
}

func (s *static) startBlock(in *lzh.Bits) error {
	s.left = in.Read(16)
	if s.left == 0 {
		s.left = 1 << 16
	}
	if err := readSmallCode(in, &s.lengths, 5, true); err != nil {
		return err
	}
	if err := s.readSymbolCode(in); err != nil {
		return err
	}
	return readSmallCode(in, &s.distances, s.distanceCountBits, false)
}

// readSmallCode reads code lengths of three bits each, where 7 goes on in
// unary. With gap, a count of unused symbols follows the third.
func readSmallCode(in *lzh.Bits, code *lzh.Code, countBits uint, gap bool) error {
	lengths := make([]uint8, in.Read(countBits))
	if len(lengths) == 0 {
		code.SetSingle(in.Read(countBits))
		return nil
	}
	for i := 0; i < len(lengths); i++ {
		n := uint8(in.Read(3))
		for n >= 7 && n < 255 && in.Read(1) == 1 {
			n++
		}
		lengths[i] = n
		if gap && i == 2 {
			i += int(in.Read(2))
		}
	}
	return code.Set(lengths)
}

// readSymbolCode reads code lengths that are themselves coded: 0 to 2 stand
// for runs of unused symbols, and the rest for a length plus two.
func (s *static) readSymbolCode(in *lzh.Bits) error {
	lengths := make([]uint8, in.Read(9))
	if len(lengths) == 0 {
		s.symbols.SetSingle(in.Read(9))
		return nil
	}
	for i := 0; i < len(lengths); {
		n, err := s.lengths.Decode(in)
		if err != nil {
			return err
		}
		switch n {
		case 0:
			i++
		case 1:
			i += 3 + int(in.Read(4))
		case 2:
			i += 20 + int(in.Read(9))
		default:
			lengths[i] = uint8(n - 2)
			i++
		}
	}
	return s.symbols.Set(lengths)
}
