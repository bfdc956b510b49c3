package mathlib

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestFastArithmeticRoundsOnce(t *testing.T) {
	var l basic[fast]
	r := rand.New(rand.NewPCG(1, 1))
	operand := func() fast { return fast(r.Uint32()<<r.IntN(24)|1<<31)&^fastExpMask | fast(fastBias-20+r.IntN(40)) }
	for range 20000 {
		x, y := operand(), operand()
		check := func(name string, got fast, oracle func(z, x, y *big.Float) *big.Float) {
			result := new(big.Float).SetPrec(24).SetMode(big.ToNearestAway)
			if want, _ := oracle(result, big.NewFloat(x.widen()), big.NewFloat(y.widen())).Float64(); got.widen() != want {
				t.Fatalf("%08x %s %08x = %08x, want %x", x, name, y, got, want)
			}
		}
		sum, _ := l.Add(x, y)
		product, _ := l.Mul(x, y)
		quotient, _ := l.Div(x, y)
		check("+", sum, (*big.Float).Add)
		check("*", product, (*big.Float).Mul)
		check("/", quotient, (*big.Float).Quo)
	}
}

func TestEveryFastExponentSurvivesWidening(t *testing.T) {
	for low := range fast(256) {
		for _, x := range []fast{0x80000000 | low, 0xFFFFFF00 | low} {
			if back, flags := toFast(x.widen()); back != x || flags != 0 {
				t.Errorf("%08x comes back as %08x, flags %x", x, back, flags)
			}
		}
	}
}
