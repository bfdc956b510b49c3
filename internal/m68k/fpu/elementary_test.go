package fpu

import (
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"
)

var longPi = sync.OnceValue(func() *big.Float { return bigPi(17000) })

func TestTranscendentalsRoundCorrectly(t *testing.T) {
	type function = func(x *big.Float) *big.Float
	pi, unity := newFloat().Set(longPi()), bigInt(1)
	ln2, ln10 := bigLog(bigInt(2)), bigLog(bigInt(10))
	asin := func(x *big.Float) *big.Float {
		return product(bigInt(2), bigAtan(ratio(x, sum(unity, newFloat().Sqrt(minus(unity, product(x, x)))))))
	}
	sinh := func(x *big.Float) *big.Float { return ratio(minus(bigExp(x), ratio(unity, bigExp(x))), bigInt(2)) }
	cosh := func(x *big.Float) *big.Float { return ratio(sum(bigExp(x), ratio(unity, bigExp(x))), bigInt(2)) }

	r := rand.New(rand.NewPCG(5, 5))
	for _, c := range []struct {
		op       Op
		high     int // the largest exponent of an argument
		positive bool
		oracle   function
	}{
		{Sin, 100, false, func(x *big.Float) *big.Float { return bigSine(x, pi, false) }},
		{Cos, 100, false, func(x *big.Float) *big.Float { return bigSine(x, pi, true) }},
		{Tan, 100, false, func(x *big.Float) *big.Float { return ratio(bigSine(x, pi, false), bigSine(x, pi, true)) }},
		{Atan, 70, false, bigAtan},
		{Asin, -1, false, asin},
		{Acos, -1, false, func(x *big.Float) *big.Float { return minus(ratio(pi, bigInt(2)), asin(x)) }},
		{Sinh, 12, false, sinh},
		{Cosh, 12, false, cosh},
		{Tanh, 6, false, func(x *big.Float) *big.Float { return ratio(sinh(x), cosh(x)) }},
		{Atanh, -1, false, func(x *big.Float) *big.Float { return ratio(bigLog(ratio(sum(unity, x), minus(unity, x))), bigInt(2)) }},
		{EtoX, 12, false, bigExp},
		{EtoXM1, 12, false, func(x *big.Float) *big.Float { return minus(bigExp(x), unity) }},
		{TwoToX, 12, false, func(x *big.Float) *big.Float { return bigExp(product(x, ln2)) }},
		{TenToX, 11, false, func(x *big.Float) *big.Float { return bigExp(product(x, ln10)) }},
		{LogN, 9000, true, bigLog},
		{Log2, 9000, true, func(x *big.Float) *big.Float { return ratio(bigLog(x), ln2) }},
		{Log10, 9000, true, func(x *big.Float) *big.Float { return ratio(bigLog(x), ln10) }},
		{LogNP1, -1, false, func(x *big.Float) *big.Float { return bigLog(sum(unity, x)) }},
		{LogNP1, 80, true, func(x *big.Float) *big.Float { return bigLog(sum(unity, x)) }},
	} {
		for i := range 200 {
			x := random(r, -3, min(c.high, 2))
			if i%2 == 0 {
				x = random(r, -70, c.high)
			}
			x = x.withSign(x.negative() && !c.positive)
			exact := c.oracle(toBig(x))
			got, _ := apply(ToNearest, c.op, x, x)
			// Half a unit in the last place, and 2^-24 of one for near ties.
			bound := newFloat().SetMantExp(big.NewFloat(0.5+0x1p-24), exact.MantExp(nil)-64)
			if newFloat().Abs(minus(toBig(got), exact)).Cmp(bound) > 0 {
				t.Fatalf("%v %v = %v, want %s", c.op, x, got, exact.Text('p', 0))
			}
		}
	}
}

func TestLargeAnglesLoseNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	angles := []Extended{{0xC90FDAA22168C235, bias + 1}, {1<<64 - 1, 0x7FFE}}
	for range 50 {
		angles = append(angles, random(r, 100, bias))
	}
	for _, x := range angles {
		want := new(big.Float).SetPrec(64).Set(bigSine(toBig(x), longPi(), false))
		if got, _ := apply(ToNearest, Sin, x, x); toBig(got).Cmp(want) != 0 {
			t.Errorf("sin %v = %v, want %s", x, got, want.Text('p', 0))
		}
	}
}

func TestTableOfTwoOverPi(t *testing.T) {
	table := new(big.Int)
	for _, word := range twoOverPi {
		table.Lsh(table, 64).Or(table, new(big.Int).SetUint64(word))
	}
	quotient := new(big.Float).Quo(bigInt(2), longPi())
	if want, _ := quotient.SetMantExp(quotient, 64*(len(twoOverPi)-2)).Int(nil); table.Cmp(want) != 0 {
		t.Error("the table is not 2/π")
	}
}

func TestConstants(t *testing.T) {
	ln2, ln10 := bigLog(bigInt(2)), bigLog(bigInt(10))
	constants := map[uint8]*big.Float{
		0x00: longPi(), 0x0D: ratio(bigInt(1), ln2), 0x0E: ratio(bigInt(1), ln10), 0x0F: bigInt(0),
		0x30: ln2, 0x31: ln10, 0x32: bigInt(1),
	}
	for i := range 13 {
		constants[uint8(0x33+i)] = new(big.Float).SetInt(bigPowerOfTen(1 << i))
	}
	for offset, exact := range constants {
		for mode, bigMode := range modes {
			u := Unit{FPCR: mode}
			u.Constant(offset, 0)
			if want := new(big.Float).SetPrec(64).SetMode(bigMode).Set(exact); toBig(u.FP[0]).Cmp(want) != 0 {
				t.Errorf("FPCR %02X: constant %02X is %v, want %s", mode, offset, u.FP[0], want.Text('p', 0))
			}
		}
	}
}
