package fpu

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func TestStore(t *testing.T) {
	n := FromFloat64
	for _, c := range []struct {
		x          Extended
		format     Format
		k          int8
		want       string
		exceptions uint32
	}{
		{n(2.5), FormatLong, 0, "00000002", Inexact},
		{n(-128), FormatByte, 0, "80", 0},
		{n(127.5), FormatByte, 0, "7f", OperandError},
		{n(-1e30), FormatWord, 0, "8000", OperandError},
		{infinity(false), FormatLong, 0, "7fffffff", OperandError},
		{defaultNaN(), FormatLong, 0, "ffffffff", OperandError},
		{n(1e39), FormatSingle, 0, "7f800000", Overflow | Inexact},
		{n(0x1p-149), FormatSingle, 0, "00000001", Underflow},
		{defaultNaN(), FormatDouble, 0, "7fffffffffffffff", 0},
		{infinity(true), FormatExtended, 0, "ffff00000000000000000000", 0},
		{n(1), FormatExtended, 0, "3fff00008000000000000000", 0},

		{n(12345.678765), FormatPacked, -5, "000400012345678770000000", Inexact},
		{n(12345.678765), FormatPacked, -1, "000400012345700000000000", Inexact},
		{n(12345.678765), FormatPacked, 0, "000400012346000000000000", Inexact},
		{n(12345.678765), FormatPacked, 1, "000400010000000000000000", Inexact},
		{n(-0.125), FormatPacked, 17, "c00100012500000000000000", 0},
		{n(999.9), FormatPacked, 3, "000300010000000000000000", Inexact},
		{n(1000), FormatPacked, 18, "000300010000000000000000", OperandError},
		{Extended{math.MaxUint64, 0x7FFE}, FormatPacked, 3, "093240011900000000000000", OperandError | Inexact},
		{zero(true), FormatPacked, 3, "800000000000000000000000", 0},
		{infinity(false), FormatPacked, 3, "7fff00000000000000000000", 0},
	} {
		u := Unit{FP: [8]Extended{c.x}}
		out := make([]byte, c.format.Size())
		u.Store(c.format, 0, c.k, out)
		if got := hex.EncodeToString(out); got != c.want || u.FPSR&^0xFF != c.exceptions {
			t.Errorf("fmove.%v of %v {%d} = %s, FPSR %04X; want %s, %04X", c.format, c.x, c.k, got, u.FPSR, c.want, c.exceptions)
		}
	}
}

func TestPackedDecimalAgreesWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 1000 {
		u := Unit{FP: [8]Extended{random(r, -3000, 3000)}}
		k := 2 + r.IntN(16)
		var packed [MaxSize]byte
		u.Store(FormatPacked, 0, int8(k), packed[:])

		digits := hex.EncodeToString(packed[:])
		text := fmt.Sprintf("%c%s.%se%c%s", "+-"[packed[0]>>7], digits[7:8], digits[8:], "+-"[packed[0]>>6&1], digits[1:4])
		got, _ := newFloat().SetString(text)
		want, _ := newFloat().SetString(toBig(u.FP[0]).Text('e', k-1))
		if got.Text('e', 20) != want.Text('e', 20) {
			t.Fatalf("%v to %d digits is %s, want %s", u.FP[0], k, text, want.Text('e', k-1))
		}

		u.ExecuteFrom(Move, FormatPacked, packed[:], 1)
		if toBig(u.FP[1]).Cmp(got.SetPrec(64)) != 0 || u.FPSR&Inexact != 0 {
			t.Fatalf("%s loads as %v, FPSR %08X; want %s", text, u.FP[1], u.FPSR, got.Text('p', 0))
		}
	}
}
