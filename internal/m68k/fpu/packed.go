package fpu

import (
	"encoding/binary"
	"math"
	"math/big"
)

// The packed decimal format is 17 digits with the point after the first, and an
// exponent of ten. Its first long word holds these, and the first digit; the
// other 16 digits follow. Conversion is rare, so it is done exactly with big
// integers.
const (
	packedNegative    = 1 << 31
	packedExpNegative = 1 << 30
	packedExpShift    = 16 // three digits
	packedExpTopShift = 12 // a fourth, which is written but never read
	packedDigits      = 17
)

func fromBCD(bcd uint64) (value uint64) {
	for shift := 60; shift >= 0; shift -= 4 {
		value = value*10 + bcd>>shift&15
	}
	return value
}

// toBCD returns the last 16 digits of value.
func toBCD(value uint64) (bcd uint64) {
	for shift := 0; shift < 64; shift, value = shift+4, value/10 {
		bcd |= value % 10 << shift
	}
	return bcd
}

func bigPowerOfTen(n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// timesPowerOfTen returns a × 10^n for an a of 64 bits, exact but for the sticky bit.
func (a number) timesPowerOfTen(n int) number {
	product, remainder := new(big.Int).SetUint64(a.hi), new(big.Int)
	power := bigPowerOfTen(max(n, -n))
	shift := 128 + power.BitLen()
	product.Lsh(product, uint(shift))
	if n >= 0 {
		product.Mul(product, power)
	} else {
		product.QuoRem(product, power, remainder)
	}

	excess := uint(product.BitLen() - 128)
	lost := remainder.Sign() != 0 || product.TrailingZeroBits() < excess
	var top [16]byte
	product.Rsh(product, excess).FillBytes(top[:])
	a.hi, a.lo = binary.BigEndian.Uint64(top[:]), binary.BigEndian.Uint64(top[8:])
	if lost {
		a.lo |= 1
	}
	return a.scaled(64 + int32(excess) - int32(shift))
}

func (u *Unit) loadPacked(src []byte) Extended {
	if x := FromBytes(src); x.special() {
		return x
	}
	head := binary.BigEndian.Uint32(src)
	neg := head&packedNegative != 0
	digits := uint64(head&15)*1e16 + fromBCD(binary.BigEndian.Uint64(src[4:]))
	if digits == 0 {
		return zero(neg)
	}
	exp := int(fromBCD(uint64(head >> packedExpShift & 0xFFF)))
	if head&packedExpNegative != 0 {
		exp = -exp
	}
	value := integer(int64(digits)).withSign(neg).timesPowerOfTen(exp - (packedDigits - 1))

	conversion := Unit{FPCR: u.FPCR}
	x := conversion.round(value, extendedPrecision)
	if conversion.FPSR&Inexact != 0 {
		u.raise(InexactDecimal)
	}
	return x
}

// storePacked writes x with k digits, or for k ≤ 0 with -k after the point.
func (u *Unit) storePacked(x Extended, k int, dst []byte) {
	if x.special() || x.isZero() {
		if !x.isNaN() {
			x.Mant = 0
		}
		if x.isZero() {
			x = zero(x.negative())
		}
		x.PutBytes(dst)
		return
	}
	if k > packedDigits {
		u.raise(OperandError)
	}
	digits, exp := u.decimal(x.number(), k)

	head := uint32(digits / 1e16)
	if x.negative() {
		head |= packedNegative
	}
	if exp < 0 {
		head, exp = head|packedExpNegative, -exp
	}
	if exp > 999 {
		u.raise(OperandError)
	}
	head |= uint32(toBCD(uint64(exp%1000)))<<packedExpShift | uint32(exp/1000)<<packedExpTopShift
	binary.BigEndian.PutUint32(dst, head)
	binary.BigEndian.PutUint64(dst[4:], toBCD(digits))
}

// decimal rounds a as the k-factor asks, and returns it as 17 digits and the
// exponent of the first.
func (u *Unit) decimal(a number, k int) (digits uint64, exp int) {
	exp = int(math.Floor(float64(a.exp) * (math.Ln2 / math.Ln10)))
	if a.timesPowerOfTen(-exp).compareAbs(integer(10)) >= 0 {
		exp++
	}
	length := k
	if k <= 0 {
		length = exp + 1 - k
	}
	length = min(max(length, 1), packedDigits)

	whole, inexact := a.timesPowerOfTen(length - 1 - exp).rounded(u.mode())
	if inexact {
		u.raise(Inexact)
	}
	digits = whole.hi >> (63 - whole.exp) * bigPowerOfTen(packedDigits-length).Uint64()
	if digits == 1e17 {
		return 1e16, exp + 1
	}
	return digits, exp
}
