package fpu

// precision is the size of a result: its mantissa and its range of exponents.
type precision struct {
	bits           int32
	minExp, maxExp int32
}

var (
	extendedPrecision = precision{64, -bias, bias}
	doublePrecision   = precision{53, -1022, 1023}
	singlePrecision   = precision{24, -126, 127}

	// FSGLMUL and FSGLDIV shorten the mantissa but keep the range.
	shortPrecision = precision{24, -bias, bias}
)

// precision returns the rounding precision that FPCR selects.
func (u *Unit) precision() precision {
	switch u.FPCR & precisionMask {
	case PrecisionExtended:
		return extendedPrecision
	case PrecisionSingle:
		return singlePrecision
	}
	return doublePrecision
}

func (u *Unit) mode() uint32 { return u.FPCR & modeMask }

// roundsAway reports whether the magnitude whole.fraction rounds to whole+1.
func roundsAway(mode uint32, neg bool, whole, fraction uint64) bool {
	const half = 1 << 63
	switch mode {
	case ToNearest:
		return fraction|whole&1 > half
	case ToMinusInfinity:
		return fraction != 0 && neg
	case ToPlusInfinity:
		return fraction != 0 && !neg
	}
	return false
}

// round returns a in precision p, and raises the exceptions that this causes.
func (u *Unit) round(a number, p precision) Extended {
	if a.isZero() {
		return zero(a.neg)
	}
	var exceptions uint32
	dropped := 64 - p.bits
	if a.exp < p.minExp {
		exceptions = Underflow
		dropped += p.minExp - a.exp
	}
	whole, fraction := shiftRight(a.hi, a.lo, dropped)
	if fraction != 0 {
		exceptions |= Inexact
	}
	a = number{hi: whole, exp: a.exp + dropped, neg: a.neg}
	if roundsAway(u.mode(), a.neg, whole, fraction) {
		a.hi++
		if a.hi == 0 {
			a.hi, a.exp = integerBit, a.exp+1
		}
	}
	a = a.normalized()
	u.raise(exceptions)

	switch {
	case a.exp > p.maxExp:
		return u.overflow(a.neg, p)
	case a.exp < -bias:
		return Extended{a.hi >> (-bias - a.exp), sign(a.neg)}
	}
	return a.pack()
}

// overflow returns an infinity, or the largest number where the rounding mode
// leads toward zero.
func (u *Unit) overflow(neg bool, p precision) Extended {
	const all = 1<<64 - 1
	u.raise(Overflow | Inexact)
	if roundsAway(u.mode(), neg, 0, all) {
		return infinity(neg)
	}
	return number{hi: uint64(all) << (64 - p.bits), exp: p.maxExp, neg: neg}.pack()
}
