package mathlib

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type format interface{ fast | float32 | float64 }

// widen converts exactly.
func widen[F format](x F) float64 {
	if x, ok := any(x).(fast); ok {
		return x.widen()
	}
	return float64(x)
}

// narrow rounds a result to its format, and returns its condition codes.
func narrow[F format](x float64) (result F, flags m68k.Flags) {
	switch _, isFast := any(result).(fast); {
	case isFast:
		rounded, overflow := toFast(x)
		result, flags = F(rounded), overflow
	case math.IsNaN(x):
		// Hosts differ in the NaN that they make. This is the 68881's.
		result = F(math.Float64frombits(math.MaxInt64))
	default:
		result = F(x)
	}
	_, signFlags := signOf(widen(result))
	return result, flags | signFlags
}

// signOf returns -1, 0 or 1, and the condition codes of that.
func signOf(x float64) (int32, m68k.Flags) {
	switch {
	case x < 0:
		return -1, m68k.FlagN
	case x == 0:
		return 0, m68k.FlagZ
	}
	return 1, 0
}

// store puts x in guest memory.
func store[F format](space *mem.Space, at mem.Addr, x F) {
	switch x := any(x).(type) {
	case fast:
		space.SetLong(at, uint32(x))
	case float32:
		space.SetLong(at, math.Float32bits(x))
	case float64:
		space.SetLong(at, uint32(math.Float64bits(x)>>32))
		space.SetLong(at+4, uint32(math.Float64bits(x)))
	}
}

// fast is Motorola's fast floating point: a fraction of 24 bits with no hidden
// bit, a sign, and an exponent in excess 64. It has no infinity, NaN, denormal
// or negative zero.
type fast uint32

const (
	fastSign    = 0x80
	fastExpMask = 0x7F
	fastBias    = 64
	fastLargest = 0xFFFFFF7F
)

func (f fast) widen() float64 {
	x := math.Ldexp(float64(f>>8), int(f&fastExpMask)-fastBias-24)
	if f&fastSign != 0 {
		return -x
	}
	return x
}

// toFast rounds to nearest, and halves away from zero. What is too large
// becomes the largest number and a NaN becomes zero, both with the V flag.
func toFast(x float64) (fast, m68k.Flags) {
	var sign fast
	if x < 0 {
		sign = fastSign
	}
	fraction, exp := math.Frexp(math.Abs(x))
	mantissa := math.Round(fraction * 0x1p24)
	if mantissa == 0x1p24 {
		mantissa, exp = 0x1p23, exp+1
	}
	exp += fastBias
	switch {
	case math.IsNaN(x):
		return 0, m68k.FlagV
	case math.IsInf(x, 0) || exp > fastExpMask:
		return fastLargest | sign, m68k.FlagV
	case x == 0 || exp < 0:
		return 0, 0
	}
	return fast(mantissa)<<8 | sign | fast(exp), 0
}
