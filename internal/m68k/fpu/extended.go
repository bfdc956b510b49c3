package fpu

import (
	"fmt"
	"math"
)

// Extended is an 80-bit floating-point value. On a little-endian host it has
// the memory layout of the x87, so translated code can load it directly.
//
// The two differ at the edges. An exponent field of 0 means 2^-16383 here, with
// or without the integer bit, and the integer bit of an infinity or a NaN means
// nothing. Operations set that bit in the infinities that they produce.
type Extended struct {
	Mant    uint64 // with an explicit integer bit
	SignExp uint16
}

const (
	signBit    = 0x8000
	specialExp = 0x7FFF // the exponent field of infinities and NaNs
	bias       = 16383
	integerBit = 1 << 63
	quietBit   = 1 << 62
)

func sign(neg bool) uint16 {
	if neg {
		return signBit
	}
	return 0
}

func zero(neg bool) Extended     { return Extended{0, sign(neg)} }
func infinity(neg bool) Extended { return Extended{integerBit, sign(neg) | specialExp} }
func defaultNaN() Extended       { return Extended{math.MaxUint64, specialExp} }

func (x Extended) negative() bool { return x.SignExp&signBit != 0 }
func (x Extended) special() bool  { return x.SignExp&specialExp == specialExp }
func (x Extended) isNaN() bool    { return x.special() && x.Mant<<1 != 0 }
func (x Extended) isInf() bool    { return x.special() && x.Mant<<1 == 0 }
func (x Extended) isZero() bool   { return x.Mant == 0 && !x.special() }

func (x Extended) withSign(neg bool) Extended {
	return Extended{x.Mant, x.SignExp&^signBit | sign(neg)}
}

// codes returns the condition codes that describe x.
func (x Extended) codes() uint32 {
	codes := uint32(x.SignExp>>15) * CodeNegative
	switch {
	case x.isNaN():
		codes |= CodeNaN
	case x.special():
		codes |= CodeInfinity
	case x.Mant == 0:
		codes |= CodeZero
	}
	return codes
}

// number unpacks a finite x.
func (x Extended) number() number {
	return number{hi: x.Mant, exp: int32(x.SignExp&specialExp) - bias, neg: x.negative()}.normalized()
}

// FromInt converts an integer, exactly.
func FromInt(i int64) Extended { return integer(i).pack() }

// FromFloat64 converts a double, exactly.
func FromFloat64(f float64) Extended { return doubleLayout.decode(math.Float64bits(f)) }

// Float64 returns the double nearest to x.
func (x Extended) Float64() float64 {
	var u Unit
	return math.Float64frombits(u.encode(x, &doubleLayout))
}

// String shows the bits of x, and roughly its value.
func (x Extended) String() string {
	return fmt.Sprintf("%04X.%016X (%g)", x.SignExp, x.Mant, x.Float64())
}
