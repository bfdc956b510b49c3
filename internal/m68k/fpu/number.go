package fpu

import (
	"cmp"
	"math"
	"math/bits"
)

// number is a finite value with a 128-bit mantissa and room for any exponent:
// hi.lo × 2^(exp-63). The top bit of hi is set unless the value is zero.
//
// The lowest bit is sticky: an operation that loses bits sets it. So for
// operands of 64 bits, rounding a result is the same as rounding the exact one.
type number struct {
	hi, lo uint64
	exp    int32
	neg    bool
}

func one() number { return number{hi: integerBit} }

func integer(i int64) number {
	magnitude := uint64(i)
	if i < 0 {
		magnitude = -magnitude
	}
	return number{hi: magnitude, exp: 63, neg: i < 0}.normalized()
}

func (a number) isZero() bool { return a.hi == 0 }

func (a number) withSign(neg bool) number {
	a.neg = neg
	return a
}

func (a number) abs() number     { return a.withSign(false) }
func (a number) negated() number { return a.withSign(!a.neg) }

// scaled returns a × 2^n.
func (a number) scaled(n int32) number {
	a.exp += n
	return a
}

func (a number) normalized() number {
	if a.hi == 0 {
		a.hi, a.lo, a.exp = a.lo, 0, a.exp-64
	}
	n := uint(bits.LeadingZeros64(a.hi)) & 63
	return number{a.hi<<n | a.lo>>(64-n), a.lo << n, a.exp - int32(n), a.neg}
}

// pack returns a number that needs no rounding as an Extended.
func (a number) pack() Extended {
	if a.isZero() {
		return zero(a.neg)
	}
	return Extended{a.hi, sign(a.neg) | uint16(a.exp+bias)}
}

func sticky(lost uint64) uint64 {
	if lost != 0 {
		return 1
	}
	return 0
}

// shiftRight shifts 128 bits, keeping the lowest sticky.
func shiftRight(hi, lo uint64, n int32) (uint64, uint64) {
	switch s := uint(n); {
	case s < 64:
		return hi >> s, hi<<(64-s) | lo>>s | sticky(lo<<(64-s))
	case s < 128:
		return 0, hi>>(s-64) | sticky(hi<<(128-s)|lo)
	}
	return 0, sticky(hi | lo)
}

// compareAbs compares the magnitudes of a and b.
func (a number) compareAbs(b number) int {
	switch {
	case a.exp != b.exp && !a.isZero() && !b.isZero():
		return cmp.Compare(a.exp, b.exp)
	case a.hi != b.hi:
		return cmp.Compare(a.hi, b.hi)
	}
	return cmp.Compare(a.lo, b.lo)
}

func (a number) add(b number) number {
	if a.compareAbs(b) < 0 {
		a, b = b, a
	}
	if b.isZero() {
		return a
	}
	hi, lo := shiftRight(b.hi, b.lo, a.exp-b.exp)
	var carry uint64
	if a.neg != b.neg {
		a.lo, carry = bits.Sub64(a.lo, lo, 0)
		a.hi -= hi + carry
		return a.normalized()
	}
	a.lo, carry = bits.Add64(a.lo, lo, 0)
	a.hi, carry = bits.Add64(a.hi, hi, carry)
	if carry != 0 {
		a.hi, a.lo, a.exp = integerBit|a.hi>>1, a.hi<<63|a.lo>>1|a.lo&1, a.exp+1
	}
	return a
}

func (a number) sub(b number) number { return a.add(b.negated()) }

// multiply returns the upper three words of the product of two 128-bit integers.
func multiply(aHi, aLo, bHi, bLo uint64) (hi, lo, rest uint64) {
	hi, lo = bits.Mul64(aHi, bHi)
	rest, lowest := bits.Mul64(aLo, bLo)
	var carry uint64

	crossHi, crossLo := bits.Mul64(aHi, bLo)
	rest, carry = bits.Add64(rest, crossLo, 0)
	lo, carry = bits.Add64(lo, crossHi, carry)
	hi += carry

	crossHi, crossLo = bits.Mul64(aLo, bHi)
	rest, carry = bits.Add64(rest, crossLo, 0)
	lo, carry = bits.Add64(lo, crossHi, carry)
	return hi + carry, lo, rest | sticky(lowest)
}

func (a number) mul(b number) number {
	hi, lo, rest := multiply(a.hi, a.lo, b.hi, b.lo)
	exp := a.exp + b.exp + 1
	if hi&integerBit == 0 {
		hi, lo, rest, exp = hi<<1|lo>>63, lo<<1|rest>>63, rest<<1, exp-1
	}
	return number{hi, lo | sticky(rest), exp, a.neg != b.neg}
}

// div returns a / b, for b other than zero.
func (a number) div(b number) number {
	q := a.divUpper(b)
	if b.lo != 0 {
		// 1/(hi+lo) is (1 - lo/hi)/hi, to 128 bits.
		excess := number{lo: b.lo, exp: b.exp}.normalized().divUpper(b.abs())
		q = q.sub(q.mul(excess))
	}
	return q
}

// divUpper divides by the upper word of b alone.
func (a number) divUpper(b number) number {
	exp, rest := a.exp-b.exp-1, uint64(0)
	if a.hi >= b.hi {
		a.hi, a.lo, rest, exp = a.hi>>1, a.hi<<63|a.lo>>1, a.lo<<63, exp+1
	}
	hi, remainder := bits.Div64(a.hi, a.lo, b.hi)
	lo, remainder := bits.Div64(remainder, rest, b.hi)
	return number{hi, lo | sticky(remainder), exp, a.neg != b.neg}
}

// sqrtUpper returns the square root of the upper word of a positive a. Of the
// root's lower word only what rounding needs is right.
func (a number) sqrtUpper() number {
	hi, lo := a.hi, uint64(0)
	if a.exp&1 == 0 {
		hi, lo = hi>>1, hi<<63
	}
	// A Newton step takes 52 good bits to the root, or to one above it.
	root := uint64(math.MaxUint64)
	if estimate := math.Sqrt(float64(hi)) * (1 + 0x1p-50) * 0x1p32; estimate < 0x1p64 {
		root = uint64(estimate)
	}
	if hi < root {
		quotient, _ := bits.Div64(hi, lo, root)
		sum, carry := bits.Add64(root, quotient, 0)
		root = carry<<63 | sum>>1
	}
	for ; ; root-- {
		squareHi, squareLo := bits.Mul64(root, root)
		restLo, borrow := bits.Sub64(lo, squareLo, 0)
		restHi, borrow := bits.Sub64(hi, squareHi, borrow)
		if borrow != 0 {
			continue
		}
		fraction := sticky(restHi | restLo)
		if restHi != 0 || restLo > root {
			fraction |= 1 << 63
		}
		return number{hi: root, lo: fraction, exp: a.exp >> 1}
	}
}

// sqrt returns the square root of a ≥ 0 to 128 bits.
func (a number) sqrt() number {
	if a.isZero() {
		return a
	}
	root := a.sqrtUpper()
	root.lo = 0
	return root.add(a.divUpper(root)).scaled(-1)
}

// rounded rounds a to an integer. It also reports whether that changed it.
func (a number) rounded(mode uint32) (_ number, inexact bool) {
	if a.exp >= 63 || a.isZero() {
		return a, false
	}
	whole, fraction := shiftRight(a.hi, a.lo, 63-a.exp)
	if roundsAway(mode, a.neg, whole, fraction) {
		whole++
	}
	return number{hi: whole, exp: 63, neg: a.neg}.normalized(), fraction != 0
}

// toInt rounds a to an integer of at most 40 bits, which stands for all greater.
func (a number) toInt(mode uint32) int64 {
	a, _ = a.rounded(mode)
	magnitude := int64(1) << 40
	if a.isZero() {
		return 0
	} else if a.exp < 40 {
		magnitude = int64(a.hi >> (63 - a.exp))
	}
	if a.neg {
		return -magnitude
	}
	return magnitude
}
