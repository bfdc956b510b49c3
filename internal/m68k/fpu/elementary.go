package fpu

import (
	"math/bits"
	"sync"
)

// elementary returns op(a) to 90 bits or more, for an a in op's domain and
// other than zero.
func elementary(op Op, a number) number {
	switch op {
	case Sin:
		return sine(reduce(a))
	case Cos:
		r, quadrant := reduce(a)
		return sine(r, quadrant+1)
	case Tan:
		r, quadrant := reduce(a)
		return sine(r, quadrant).div(sine(r, quadrant+1))
	case Atan:
		return angle(a, one())
	case Asin:
		return angle(a, otherLeg(a))
	case Acos:
		if a.neg {
			return pi.sub(angle(otherLeg(a), a.abs()))
		}
		return angle(otherLeg(a), a)
	case Sinh:
		t := expm1(a.abs())
		return t.add(t.div(t.add(one()))).scaled(-1).withSign(a.neg)
	case Cosh:
		// From the square of t, so that the result is never below 1.
		t := expm1(a.abs())
		return one().add(t.mul(t).div(t.add(one())).scaled(-1))
	case Tanh:
		t := expm1(a.abs().scaled(1))
		return t.div(t.add(integer(2))).withSign(a.neg)
	case Atanh:
		return log1p(a.abs().scaled(1).div(one().sub(a.abs()))).scaled(-1).withSign(a.neg)
	case EtoX:
		return exp2(a.mul(log2E))
	case EtoXM1:
		return expm1(a)
	case TwoToX:
		return exp2(a)
	case TenToX:
		return exp10(a)
	case LogN:
		return log2(a).mul(ln2)
	case LogNP1:
		return log1p(a)
	case Log2:
		return log2(a)
	}
	return log10(a)
}

// fixed is a 128-bit number below 2, with the point after its first bit.
type fixed struct{ hi, lo uint64 }

// series is the coefficients of a power series. They fall from 1, fast enough
// that no partial sum leaves the range of fixed.
type series []fixed

// at returns the sum of the series for |x| < 1.
func (s series) at(x number) number {
	if x.isZero() {
		return one()
	}
	xHi, xLo := shiftRight(x.hi, x.lo, -1-x.exp)
	sum := s[len(s)-1]
	for i := len(s) - 2; i >= 0; i-- {
		hi, lo, _ := multiply(sum.hi, sum.lo, xHi, xLo)
		lo |= 1 // however small x is, it decides a directed rounding
		var carry uint64
		if x.neg {
			sum.lo, carry = bits.Sub64(s[i].lo, lo, 0)
			sum.hi = s[i].hi - hi - carry
		} else {
			sum.lo, carry = bits.Add64(s[i].lo, lo, 0)
			sum.hi = s[i].hi + hi + carry
		}
	}
	return number{hi: sum.hi, lo: sum.lo}.normalized()
}

// taylor holds the series, each long enough for the argument that it gets.
type taylor struct {
	exp   series // (e^x - 1)/x in x, for |x| ≤ 1/2
	sin   series // sin(x)/x in -x², for |x| ≤ π/4
	cos   series // cos(x) in -x²
	atan  series // atan(x)/x in -x², for |x| ≤ 7/16
	atanh series // atanh(x)/x in x², for |x| ≤ 1/5
}

var coefficients = sync.OnceValue(func() *taylor {
	reciprocal := func(a number) fixed {
		r := one().div(a)
		hi, lo := shiftRight(r.hi, r.lo, -r.exp)
		return fixed{hi, lo}
	}
	var t taylor
	factorial := one()
	for n := range int64(26) {
		factorial = factorial.mul(integer(max(n, 1)))
		c := reciprocal(factorial)
		if n%2 == 0 {
			t.cos = append(t.cos, c)
		} else {
			t.sin = append(t.sin, c)
		}
		if n >= 1 && n <= 22 {
			t.exp = append(t.exp, c)
		}
	}
	for n := range int64(37) {
		t.atan = append(t.atan, reciprocal(integer(2*n+1)))
	}
	t.atanh = t.atan[:19]
	return &t
})

// expm1 returns e^a - 1.
func expm1(a number) number {
	if a.exp < -1 || a.isZero() {
		return a.mul(coefficients().exp.at(a))
	}
	return exp2(a.mul(log2E)).sub(one())
}

// exp2 returns 2^a, or a number out of range in the right direction.
func exp2(a number) number {
	n := a.toInt(ToNearest)
	if n < -beyondRange || n > beyondRange {
		return one().scaled(int32(min(max(n, -beyondRange), beyondRange)))
	}
	return expm1(a.sub(integer(n)).mul(ln2)).add(one()).scaled(int32(n))
}

// maxExactPower is the last n for which 10^n fits a mantissa of 64 bits.
const maxExactPower = 27

func exp10(a number) number {
	if n := a.toInt(ToZero); n > 0 && n <= maxExactPower && a == integer(n) {
		return powerOfTen(n)
	}
	return exp2(a.mul(ln10).mul(log2E))
}

// powerOfTen returns 10^n for n ≥ 0.
func powerOfTen(n int64) number {
	power := one()
	for square := integer(10); n != 0; n, square = n>>1, square.mul(square) {
		if n&1 != 0 {
			power = power.mul(square)
		}
	}
	return power
}

// logNearOne returns ln(1+a) for -1/3 ≤ a ≤ 1/2, as 2 atanh(a/(2+a)).
func logNearOne(a number) number {
	s := a.div(a.add(integer(2)))
	return s.mul(coefficients().atanh.at(s.mul(s))).scaled(1)
}

// log1p returns ln(1+a).
func log1p(a number) number {
	if a.exp < -2 {
		return logNearOne(a)
	}
	return log2(a.add(one())).mul(ln2)
}

func log2(a number) number {
	n := a.exp
	if a.hi >= 0xB5<<56 { // about √2
		n++
	}
	return logNearOne(a.scaled(-n).sub(one())).mul(log2E).add(integer(int64(n)))
}

func log10(a number) number {
	result := log2(a).mul(ln2).mul(log10E)
	if n := result.toInt(ToNearest); n > 0 && n <= maxExactPower && a == powerOfTen(n) {
		return integer(n)
	}
	return result
}

// sine returns sin(r + quadrant × π/2) for |r| ≤ π/4.
func sine(r number, quadrant uint64) number {
	var result number
	if square := r.mul(r).negated(); quadrant&1 == 0 {
		result = r.mul(coefficients().sin.at(square))
	} else {
		result = coefficients().cos.at(square)
	}
	return result.withSign(result.neg != (quadrant&2 != 0))
}

// reduce returns r and quadrant such that a is r + quadrant × π/2, modulo 2π.
// It multiplies by those 256 bits of 2/π that matter at a's exponent (Payne
// and Hanek's method), so that large arguments lose nothing.
func reduce(a number) (r number, quadrant uint64) {
	if a.compareAbs(pi.scaled(-2)) <= 0 {
		return a, 0
	}
	first := int(a.exp) + 63 // counted from the start of the table
	window, shift := twoOverPi[first/64:], uint(first%64)
	var product [4]uint64 // |a| × 2/π modulo 4, with the point after two bits
	var carry uint64
	for i := 3; i >= 0; i-- {
		hi, lo := bits.Mul64(a.hi, window[i]<<shift|window[i+1]>>(64-shift))
		product[i], carry = bits.Add64(lo, carry, 0)
		carry += hi
	}

	quadrant = (product[0] + 1<<61) >> 62
	whole := int64(product[0] - quadrant<<62)
	tail := number{hi: product[1], lo: product[2], exp: -1}.normalized()
	last := number{hi: product[3], exp: -129}.normalized()
	r = integer(whole).add(tail).add(last).scaled(-62).mul(halfPi())
	if a.neg {
		return r.negated(), -quadrant
	}
	return r, quadrant
}

// otherLeg returns √(1 - a²).
func otherLeg(a number) number { return one().sub(a).mul(one().add(a)).abs().sqrt() }

// angle returns atan(y/x) for x ≥ 0.
func angle(y, x number) number {
	if y.neg {
		return angle(y.abs(), x).negated()
	}
	if y.compareAbs(x) > 0 {
		return halfPi().sub(angle(x, y))
	}
	var base number
	if sevenSixteenths := integer(7).scaled(-4); y.compareAbs(x.mul(sevenSixteenths)) > 0 {
		base, y, x = pi.scaled(-2), y.sub(x), y.add(x)
	}
	t := y.div(x)
	return t.mul(coefficients().atan.at(t.mul(t).negated())).add(base)
}
