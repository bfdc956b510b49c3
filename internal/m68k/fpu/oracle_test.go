package fpu

import (
	"math/big"
	"math/rand/v2"
)

// oraclePrecision is enough for every function but the reduction of huge angles.
const oraclePrecision = 400

var modes = map[uint32]big.RoundingMode{
	ToNearest: big.ToNearestEven, ToZero: big.ToZero,
	ToMinusInfinity: big.ToNegativeInf, ToPlusInfinity: big.ToPositiveInf,
}

func newFloat() *big.Float               { return new(big.Float).SetPrec(oraclePrecision) }
func bigInt(i int64) *big.Float          { return newFloat().SetInt64(i) }
func sum(a, b *big.Float) *big.Float     { return newFloat().Add(a, b) }
func minus(a, b *big.Float) *big.Float   { return newFloat().Sub(a, b) }
func product(a, b *big.Float) *big.Float { return newFloat().Mul(a, b) }
func ratio(a, b *big.Float) *big.Float   { return newFloat().Quo(a, b) }

func toBig(x Extended) *big.Float {
	f := newFloat().SetUint64(x.Mant)
	if x.negative() {
		f.Neg(f)
	}
	return f.SetMantExp(f, int(x.SignExp&specialExp)-bias-63)
}

// random returns a number with an exponent from low to high. Many have long
// runs of equal bits, which is where rounding goes wrong.
func random(r *rand.Rand, low, high int) Extended {
	mant := r.Uint64()
	switch run := uint64(1)<<r.IntN(64) - 1; r.IntN(6) {
	case 0:
		mant |= run
	case 1:
		mant &^= run
	case 2:
		mant = run + 1
	case 3:
		mant = ^(run + 1)
	}
	return Extended{mant | integerBit, sign(r.IntN(2) == 0) | uint16(bias+low+r.IntN(high-low+1))}
}

// negligible reports whether adding term no longer changes total.
func negligible(term, total *big.Float) bool {
	return term.Sign() == 0 || term.MantExp(nil) < total.MantExp(nil)-int(total.Prec())
}

func bigExp(x *big.Float) *big.Float {
	const halvings = 24
	x = newFloat().SetMantExp(x, -halvings)
	total, term := bigInt(1), bigInt(1)
	for n := int64(1); !negligible(term, total); n++ {
		term = ratio(product(term, x), bigInt(n))
		total = sum(total, term)
	}
	for range halvings {
		total = product(total, total)
	}
	return total
}

// oddSeries sums x^n/n over odd n, with the powers stepped by step.
func oddSeries(x, step *big.Float) *big.Float {
	total, power := new(big.Float).Set(x), new(big.Float).Set(x)
	for n := int64(3); !negligible(power, total); n += 2 {
		power.Mul(power, step)
		total.Add(total, new(big.Float).Quo(power, big.NewFloat(float64(n))))
	}
	return total
}

func bigLog(x *big.Float) *big.Float {
	const roots = 20
	for range roots {
		x = newFloat().Sqrt(x)
	}
	s := ratio(minus(x, bigInt(1)), sum(x, bigInt(1)))
	return product(oddSeries(s, product(s, s)), bigInt(2<<roots))
}

func bigAtan(x *big.Float) *big.Float {
	const halvings = 6
	for range halvings {
		x = ratio(x, sum(bigInt(1), newFloat().Sqrt(sum(bigInt(1), product(x, x)))))
	}
	return product(oddSeries(x, newFloat().Neg(product(x, x))), bigInt(1<<halvings))
}

// bigPi is Machin's formula.
func bigPi(precision uint) *big.Float {
	atan := func(factor, n int64) *big.Float {
		x := new(big.Float).SetPrec(precision).Quo(bigInt(1), bigInt(n))
		step := new(big.Float).Mul(x, x)
		total := oddSeries(x, step.Neg(step))
		return total.Mul(total, bigInt(factor))
	}
	pi := atan(16, 5)
	return pi.Sub(pi, atan(4, 239))
}

// bigSine returns sin(x), or for cosine cos(x).
func bigSine(x, pi *big.Float, cosine bool) *big.Float {
	turn := new(big.Float).SetMantExp(pi, 1)
	turns, _ := new(big.Float).Quo(x, turn).Int(nil)
	x = minus(x, turn.Mul(turn, new(big.Float).SetInt(turns)))
	term, n := x, int64(1)
	if cosine {
		term, n = bigInt(1), 0
	}
	total := term
	for ; !negligible(term, total); n += 2 {
		term = ratio(product(term, product(x, x)), bigInt(-(n+1)*(n+2)))
		total = sum(total, term)
	}
	return total
}
