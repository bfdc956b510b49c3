package fpu

// transcendental returns op(x) for an x that is not a NaN. It deals with the
// edges of each function's domain; elementary.go has the functions themselves.
func (u *Unit) transcendental(op Op, x Extended, p precision) Extended {
	a := x.ordered()
	switch op {
	case Sin, Cos, Tan:
		if x.isInf() {
			return u.invalid()
		}
	case Asin, Acos, Atanh:
		if c := a.compareAbs(one()); c > 0 {
			return u.invalid()
		} else if c == 0 && op == Atanh {
			return u.pole(a.neg)
		}
	case LogN, Log10, Log2, LogNP1:
		argument := a
		if op == LogNP1 {
			argument = a.add(one())
		}
		if argument.isZero() {
			return u.pole(true)
		} else if argument.neg {
			return u.invalid()
		}
	}
	switch {
	case x.isInf():
		return u.limit(op, a.neg, p)
	case x.isZero():
		return u.atZero(op, a.neg, p)
	}
	return u.round(elementary(op, a), p)
}

// limit returns op(±∞).
func (u *Unit) limit(op Op, neg bool, p precision) Extended {
	switch {
	case op == Atan:
		return u.round(halfPi().withSign(neg), p)
	case op == Tanh, op == EtoXM1 && neg:
		return one().withSign(neg).pack()
	case op == Sinh:
		return infinity(neg)
	case neg && op != Cosh:
		return zero(false)
	}
	return infinity(false)
}

// atZero returns op(±0).
func (u *Unit) atZero(op Op, neg bool, p precision) Extended {
	switch op {
	case Cos, Cosh, EtoX, TwoToX, TenToX:
		return one().pack()
	case Acos:
		return u.round(halfPi(), p)
	}
	return zero(neg)
}

// Power returns x^y, for finite x > 0 and finite y, rounded as FPCR says. No
// instruction does this, but the math libraries need it.
func (u *Unit) Power(x, y Extended) Extended {
	u.begin()
	return u.round(exp2(log2(x.number()).mul(y.number())), u.precision())
}
