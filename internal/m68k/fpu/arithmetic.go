package fpu

import "math/bits"

// monadic returns op(x).
func (u *Unit) monadic(op Op, x Extended, p precision) Extended {
	if x.isNaN() {
		return u.quiet(x)
	}
	switch op {
	case Move:
		return u.move(x, p)
	case Abs:
		return u.move(x.withSign(false), p)
	case Neg:
		return u.move(x.withSign(!x.negative()), p)
	case Sqrt:
		return u.sqrt(x, p)
	case Int:
		return u.integral(x, u.mode(), p)
	case IntRZ:
		return u.integral(x, ToZero, p)
	case GetExp, GetMan:
		return u.part(op, x, p)
	}
	return u.transcendental(op, x, p)
}

// dyadic returns x op y, where x is the destination.
func (u *Unit) dyadic(op Op, x, y Extended, p precision) Extended {
	if x.isNaN() || y.isNaN() {
		return u.propagate(x, y)
	}
	switch op {
	case Add:
		return u.add(x, y, p)
	case Sub:
		return u.add(x, y.withSign(!y.negative()), p)
	case Mul:
		return u.mul(x, y, p)
	case Div:
		return u.div(x, y, p)
	case SglMul:
		return u.mul(x.shortened(), y.shortened(), shortPrecision)
	case SglDiv:
		return u.div(x.shortened(), y.shortened(), shortPrecision)
	case Scale:
		return u.scale(x, y, p)
	}
	return u.remainder(op, x, y, p)
}

// propagate returns the operand that is a NaN; of two, the destination.
func (u *Unit) propagate(x, y Extended) Extended {
	if y.isNaN() {
		y = u.quiet(y)
	}
	if x.isNaN() {
		return u.quiet(x)
	}
	return y
}

// shortened cuts the mantissa to 24 bits.
func (x Extended) shortened() Extended {
	excess := max(bits.Len64(x.Mant)-int(shortPrecision.bits), 0)
	x.Mant = x.Mant >> excess << excess
	return x
}

func (u *Unit) move(x Extended, p precision) Extended {
	if x.isInf() {
		return infinity(x.negative())
	}
	return u.round(x.number(), p)
}

func (u *Unit) add(x, y Extended, p precision) Extended {
	opposite := x.negative() != y.negative()
	switch {
	case x.isInf() && y.isInf() && opposite:
		return u.invalid()
	case x.isInf():
		return infinity(x.negative())
	case y.isInf():
		return infinity(y.negative())
	}
	sum := x.number().add(y.number())
	if sum.isZero() && opposite {
		return zero(u.mode() == ToMinusInfinity)
	}
	return u.round(sum, p)
}

func (u *Unit) mul(x, y Extended, p precision) Extended {
	switch {
	case !x.isInf() && !y.isInf():
		return u.round(x.number().mul(y.number()), p)
	case x.isZero() || y.isZero():
		return u.invalid()
	}
	return infinity(x.negative() != y.negative())
}

func (u *Unit) div(x, y Extended, p precision) Extended {
	switch neg := x.negative() != y.negative(); {
	case x.isInf() && y.isInf(), x.isZero() && y.isZero():
		return u.invalid()
	case x.isInf():
		return infinity(neg)
	case y.isInf():
		return zero(neg)
	case y.isZero():
		return u.pole(neg)
	}
	return u.round(x.number().divUpper(y.number()), p)
}

func (u *Unit) sqrt(x Extended, p precision) Extended {
	switch {
	case x.isZero():
		return zero(x.negative())
	case x.negative():
		return u.invalid()
	case x.isInf():
		return infinity(false)
	}
	return u.round(x.number().sqrtUpper(), p)
}

func (u *Unit) integral(x Extended, mode uint32, p precision) Extended {
	if x.isInf() {
		return infinity(x.negative())
	}
	whole, inexact := x.number().rounded(mode)
	if inexact {
		u.raise(Inexact)
	}
	return u.round(whole, p)
}

// part is FGETEXP and FGETMAN.
func (u *Unit) part(op Op, x Extended, p precision) Extended {
	switch a := x.number(); {
	case x.isInf():
		return u.invalid()
	case x.isZero():
		return zero(a.neg)
	case op == GetExp:
		return FromInt(int64(a.exp))
	default:
		return u.round(a.scaled(-a.exp), p)
	}
}

// beyondRange is an exponent that takes any value out of range.
const beyondRange = 1 << 16

func (u *Unit) scale(x, y Extended, p precision) Extended {
	switch {
	case y.isInf():
		return u.invalid()
	case x.isInf():
		return infinity(x.negative())
	}
	n := min(max(y.number().toInt(ToZero), -beyondRange), beyondRange)
	return u.round(x.number().scaled(int32(n)), p)
}

// remainder is FMOD, which truncates the quotient, and FREM, which rounds it.
// Both leave its sign and its low seven bits in FPSR.
func (u *Unit) remainder(op Op, x, y Extended, p precision) Extended {
	u.FPSR &^= quotientMask
	if x.isInf() || y.isZero() {
		return u.invalid()
	}
	if x.negative() != y.negative() {
		u.FPSR |= 0x80 << 16
	}
	if y.isInf() {
		return u.move(x, p)
	}
	divisor := y.number().withSign(x.negative())
	rest, quotient := x.number().mod(divisor)
	if op == Rem {
		if c := rest.compareAbs(divisor.scaled(-1)); c > 0 || c == 0 && quotient&1 != 0 {
			rest = rest.sub(divisor)
			quotient++
		}
	}
	u.FPSR |= uint32(quotient&0x7F) << 16
	return u.round(rest, p)
}

// mod divides magnitudes of 64 bits. It returns the exact remainder, with the
// sign of a, and the low bits of the quotient.
func (a number) mod(b number) (_ number, quotient uint64) {
	if a.compareAbs(b) < 0 {
		return a, 0
	}
	quotient, rest := a.hi/b.hi, a.hi%b.hi
	for left := a.exp - b.exp; left > 0; left -= 64 {
		step := min(left, 64)
		var digits uint64
		digits, rest = bits.Div64(rest>>(64-step), rest<<step, b.hi)
		quotient = quotient<<step | digits
	}
	return number{hi: rest, exp: b.exp, neg: a.neg}.normalized(), quotient
}

// compare returns the condition codes of FCMP. They never say infinity, and
// for equal operands they have the sign of the destination x.
func (u *Unit) compare(x, y Extended) uint32 {
	if x.isNaN() || y.isNaN() {
		u.propagate(x, y)
		return CodeNaN
	}
	a, b := x.ordered(), y.ordered()
	difference := a.sub(b)
	switch {
	case difference.isZero() && a.neg:
		return CodeZero | CodeNegative
	case difference.isZero():
		return CodeZero
	case difference.neg:
		return CodeNegative
	}
	return 0
}

// ordered unpacks x, taking an infinity as a number above all others.
func (x Extended) ordered() number {
	if x.isInf() {
		return one().scaled(beyondRange).withSign(x.negative())
	}
	return x.number()
}
