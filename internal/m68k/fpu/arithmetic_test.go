package fpu

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// apply returns x op y, and the status afterwards.
func apply(fpcr uint32, op Op, x, y Extended) (Extended, uint32) {
	u := Unit{FPCR: fpcr}
	u.FP[0] = x
	u.Execute(op, y, 0)
	return u.FP[0], u.FPSR
}

func TestBasicOperationsRoundCorrectly(t *testing.T) {
	operations := map[Op]func(z, x, y *big.Float) *big.Float{
		Add: (*big.Float).Add, Sub: (*big.Float).Sub, Mul: (*big.Float).Mul, Div: (*big.Float).Quo,
		Move: func(z, _, y *big.Float) *big.Float { return z.Set(y) },
	}
	lengths := map[uint32]uint{PrecisionExtended: 64, PrecisionDouble: 53, PrecisionSingle: 24}
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		spread := []int{1, 3, 60}[r.IntN(3)]
		x, y := random(r, -spread, spread), random(r, -spread, spread)
		for op, oracle := range operations {
			for mode, bigMode := range modes {
				for precision, length := range lengths {
					want := oracle(new(big.Float).SetPrec(length).SetMode(bigMode), toBig(x), toBig(y))
					got, status := apply(mode|precision, op, x, y)
					if toBig(got).Cmp(want) != 0 || got.negative() != want.Signbit() || (status&Inexact == 0) != (want.Acc() == big.Exact) {
						t.Fatalf("FPCR %02X: %v %v %v = %v, FPSR %08X; want %s", mode|precision, x, op, y, got, status, want.Text('p', 0))
					}
				}
			}
		}
	}
}

func TestSquareRootRoundsCorrectly(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 10000 {
		x := random(r, -9, 9).withSign(false)
		exact := new(big.Float).SetPrec(200).Set(newFloat().Sqrt(toBig(x)))
		for mode, bigMode := range modes {
			want := new(big.Float).SetPrec(64).SetMode(bigMode).Set(exact)
			got, status := apply(mode, Sqrt, x, x)
			if toBig(got).Cmp(want) != 0 || (status&Inexact == 0) != (want.Acc() == big.Exact) {
				t.Fatalf("FPCR %02X: sqrt %v = %v, FPSR %08X; want %s", mode, x, got, status, want.Text('p', 0))
			}
		}
	}
}

// With double precision the unit must be the host's IEEE arithmetic, through
// overflow, denormals, infinities and signed zeros.
func TestDoublePrecisionIsIEEE(t *testing.T) {
	operations := map[Op]func(x, y float64) float64{
		Add: func(x, y float64) float64 { return x + y },
		Sub: func(x, y float64) float64 { return x - y },
		Mul: func(x, y float64) float64 { return x * y },
		Div: func(x, y float64) float64 { return x / y },
		Mod: math.Mod, Rem: math.Remainder,
		Sqrt:  func(_, y float64) float64 { return math.Sqrt(y) },
		Int:   func(_, y float64) float64 { return math.RoundToEven(y) },
		IntRZ: func(_, y float64) float64 { return math.Trunc(y) },
		SMove: func(_, y float64) float64 { return float64(float32(y)) },
	}
	r := rand.New(rand.NewPCG(3, 3))
	edges := []float64{0, math.Copysign(0, -1), 1, -1, 0.5, 1.5, 2.5, math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64, 5e-324}
	operand := func() float64 {
		if r.IntN(3) == 0 {
			return edges[r.IntN(len(edges))]
		}
		centre := []int{-1050, -530, -140, 0, 30, 512, 1000}[r.IntN(7)]
		return random(r, centre-30, centre+30).Float64()
	}
	for range 5000 {
		x, y := operand(), operand()
		for op, oracle := range operations {
			result, _ := apply(PrecisionDouble, op, FromFloat64(x), FromFloat64(y))
			got, want := result.Float64(), oracle(x, y)
			if math.Float64bits(got) != math.Float64bits(want) && (!math.IsNaN(got) || !math.IsNaN(want)) {
				t.Fatalf("%x %v %x = %x, want %x", x, op, y, got, want)
			}
		}
	}
}

func TestResultsAndStatus(t *testing.T) {
	const (
		inexact  = Inexact | AccruedInexact
		overflow = Overflow | AccruedOverflow | inexact
		invalid  = CodeNaN | OperandError | AccruedInvalid
		pole     = CodeInfinity | DivideByZero | AccruedDivideByZero
	)
	n := FromFloat64
	inf, nan := infinity(false), defaultNaN()
	largest, smallest := Extended{math.MaxUint64, 0x7FFE}, Extended{1, 0}
	signaling, quieted := Extended{integerBit | 1, 0x7FFF}, Extended{integerBit | quietBit | 1, 0x7FFF}
	for _, c := range []struct {
		name       string
		fpcr       uint32
		op         Op
		x, y, want Extended
		status     uint32
	}{
		{"overflow", 0, Mul, largest, n(2), inf, CodeInfinity | overflow},
		{"overflow toward zero", ToZero, Mul, largest, n(2), largest, overflow},
		{"underflow", 0, Div, smallest, n(2), zero(false), CodeZero | Underflow | AccruedUnderflow | inexact},
		{"exact underflow does not accrue", 0, Add, smallest, smallest, Extended{2, 0}, Underflow},
		{"exponent 0 is normal", 0, Div, Extended{integerBit, 1}, n(2), Extended{integerBit, 0}, 0},
		{"unnormal", 0, Move, nan, Extended{1, bias + 63}, n(1), 0},
		{"unnormal zero", 0, Move, nan, Extended{0, 0x1234}, n(0), CodeZero},
		{"infinity from memory", 0, Neg, nan, Extended{0, 0x7FFF}, infinity(true), CodeInfinity | CodeNegative},
		{"divide by zero", 0, Div, n(1), n(0), inf, pole},
		{"a trap keeps the destination", DivideByZero, Div, n(1), n(0), n(1), pole &^ CodeInfinity},
		{"zero times infinity", 0, Mul, n(0), inf, nan, invalid},
		{"signaling NaN", 0, Add, n(1), signaling, quieted, CodeNaN | SignalingNaN | AccruedInvalid},
		{"the destination's NaN wins", 0, Add, quieted, nan, quieted, CodeNaN},
		{"quotient of fmod", 0, Mod, n(-1000), n(3), n(-1), CodeNegative | (0x80|333&0x7F)<<16},
		{"quotient of frem", 0, Rem, n(11), n(3), n(-1), CodeNegative | 4<<16},
		{"fscale truncates", 0, Scale, n(3), n(-2.9), n(0.75), 0},
		{"fscale far", 0, Scale, n(3), n(1e30), inf, CodeInfinity | overflow},
		{"fgetexp", 0, GetExp, nan, smallest, n(-16446), CodeNegative},
		{"fgetman", 0, GetMan, nan, n(-12), n(-1.5), CodeNegative},
		{"fsglmul keeps the range", 0, SglMul, n(0x1p200), n(1 + 0x1p-24 + 0x1p-25), n(0x1p200), 0},
		{"fsgldiv", 0, SglDiv, n(1), n(3), n(float64(float32(1) / 3)), inexact},
		{"fdadd", 0, DAdd, n(1), n(0x1p-60), n(1), inexact},
		{"fint down", ToMinusInfinity, Int, nan, n(-0.25), n(-1), CodeNegative | inexact},
		{"fcmp less", 0, Cmp, n(1), inf, n(1), CodeNegative},
		{"fcmp infinities", 0, Cmp, inf, inf, inf, CodeZero},
		{"fcmp unordered", 0, Cmp, n(1), nan, n(1), CodeNaN},
		{"ftst", 0, Tst, n(1), infinity(true), n(1), CodeNegative | CodeInfinity},
		{"log of zero", 0, LogN, nan, n(0), infinity(true), CodeNegative | pole},
		{"log below zero", 0, LogNP1, nan, n(-2), nan, invalid},
		{"atanh of one", 0, Atanh, nan, n(1), inf, pole},
		{"asin beyond one", 0, Asin, nan, n(1.5), nan, invalid},
		{"acos of one", 0, Acos, nan, n(1), n(0), CodeZero},
		{"sine of infinity", 0, Sin, nan, inf, nan, invalid},
		{"exp overflows", 0, EtoX, nan, largest, inf, CodeInfinity | overflow},
		{"exp of minus infinity", 0, EtoX, nan, infinity(true), n(0), CodeZero},
		{"exact power of ten", ToZero, TenToX, nan, n(15), n(1e15), 0},
		{"exact log10", ToZero, Log10, nan, n(1e15), n(15), 0},
		{"exact log2", ToZero, Log2, nan, n(0.125), n(-3), CodeNegative},
		{"cosine stays within one", ToPlusInfinity, Cos, nan, n(1e-300), n(1), inexact},
		{"tanh stays within one", ToPlusInfinity, Tanh, nan, n(1e300), n(1), inexact},
	} {
		if got, status := apply(c.fpcr, c.op, c.x, c.y); got != c.want || status != c.status {
			t.Errorf("%s: got %v, FPSR %08X; want %v, FPSR %08X", c.name, got, status, c.want, c.status)
		}
	}
}

func TestAnyOperandsGiveAResult(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	operand := func() Extended {
		exp := []int{0, 1, bias - 1, bias, 0x7FFE, 0x7FFF, r.IntN(0x8000)}[r.IntN(7)]
		return Extended{r.Uint64() >> (r.IntN(2) * r.IntN(66)), uint16(exp | r.IntN(2)<<15)}
	}
	for range 50000 {
		op, x, y := Op(r.IntN(128)), operand(), operand()
		if !op.Valid() || op == Cmp || op == Tst {
			continue
		}
		got, status := apply(r.Uint32()&0xF0, op, x, y)
		unnormal := !got.special() && got.SignExp&specialExp != 0 && got.Mant&integerBit == 0
		if unnormal || status&codeMask != got.codes() {
			t.Fatalf("%v %v %v = %v, FPSR %08X", x, op, y, got, status)
		}
	}
}

func TestPendingHasPriorities(t *testing.T) {
	for _, c := range []struct {
		enabled, raised uint32
		vector          int
	}{
		{0, ExceptionMask, 0},
		{ExceptionMask, Overflow | Inexact, 53},
		{ExceptionMask, Underflow | Inexact, 51},
		{Inexact, Overflow, 49},
		{ExceptionMask, SignalingNaN | InexactDecimal, 54},
		{ExceptionMask, OperandError, 52},
		{ExceptionMask, DivideByZero, 50},
	} {
		u := Unit{FPCR: c.enabled, FPSR: c.raised}
		if got := u.Pending(); got != c.vector {
			t.Errorf("FPCR %04X, FPSR %04X: vector %d, want %d", c.enabled, c.raised, got, c.vector)
		}
	}
}

func BenchmarkExecute(b *testing.B) {
	x, y := FromFloat64(math.Pi), FromFloat64(0.9)
	for _, op := range []Op{Add, Mul, Div, Sqrt, Sin, Atan, EtoX, LogN} {
		b.Run(op.String(), func(b *testing.B) {
			b.ReportAllocs()
			var u Unit
			for b.Loop() {
				u.FP[0] = x
				u.Execute(op, y, 0)
			}
		})
	}
}
