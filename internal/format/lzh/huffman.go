package lzh

const (
	maxCodeBits = 31
	quickBits   = 9 // codes this short are found with one look-up
)

// A Code is a canonical Huffman code: shorter codes come first, and codes of
// one length are in the order of their symbols. The zero Code has no symbols.
type Code struct {
	counts  [maxCodeBits + 1]uint32 // codes of each length
	symbols []uint16                // in the order of their codes
	quick   [1 << quickBits]struct{ symbol, bits uint16 }
	single  bool
}

// SetSingle makes c the code of one symbol, which takes no bits.
func (c *Code) SetSingle(symbol uint32) {
	*c = Code{symbols: append(c.symbols[:0], uint16(symbol)), single: true}
}

// Set makes c the code whose symbols have these lengths; 0 means unused.
func (c *Code) Set(lengths []uint8) error {
	*c = Code{symbols: c.symbols[:0]}
	longest := uint8(0)
	for _, n := range lengths {
		longest = max(longest, n)
	}
	if longest > maxCodeBits {
		return ErrCorrupt
	}
	next := uint64(0)
	for bits := uint8(1); bits <= longest; bits++ {
		next <<= 1
		for symbol, n := range lengths {
			if n != bits {
				continue
			}
			if next >= 1<<bits {
				return ErrCorrupt
			}
			c.add(uint16(symbol), next, bits)
			next++
		}
	}
	return nil
}

func (c *Code) add(symbol uint16, code uint64, bits uint8) {
	c.counts[bits]++
	c.symbols = append(c.symbols, symbol)
	if bits > quickBits {
		return
	}
	spare := quickBits - bits
	for i := code << spare; i < (code+1)<<spare; i++ {
		c.quick[i].symbol, c.quick[i].bits = symbol, uint16(bits)
	}
}

// Decode reads one symbol.
func (c *Code) Decode(in *Bits) (int, error) {
	if c.single {
		return int(c.symbols[0]), nil
	}
	if q := c.quick[in.Peek(quickBits)]; q.bits != 0 {
		in.Read(uint(q.bits))
		return int(q.symbol), nil
	}
	var rank, passed uint32 // among the codes of this length, and of all shorter ones
	for _, count := range c.counts[1:] {
		rank = rank<<1 | in.Read(1)
		if rank < count {
			return int(c.symbols[passed+rank]), nil
		}
		rank -= count
		passed += count
	}
	return 0, ErrCorrupt
}

// ReadFixed reads a number below 64 in the fixed code, of three to eight bits,
// that -lh1- and two of DMS's modes have for the top of a distance.
func ReadFixed(in *Bits) int {
	rank, passed := in.Read(3), uint32(0)
	for _, count := range [...]uint32{1, 3, 8, 12, 24} {
		if rank < count {
			break
		}
		passed += count
		rank = (rank-count)<<1 | in.Read(1)
	}
	return int(passed + rank)
}

// ReadMagnitude reads the rest of a number that is known to have this many
// significant bits.
func ReadMagnitude(in *Bits, bits int) int {
	if bits == 0 {
		return 0
	}
	return 1<<(bits-1) | int(in.Read(uint(bits-1)))
}
