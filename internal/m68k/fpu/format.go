package fpu

import "encoding/binary"

// Format is how an operand is held outside the unit: bits 12 to 10 of an
// instruction's command word.
type Format uint8

// The formats.
const (
	FormatLong Format = iota
	FormatSingle
	FormatExtended
	FormatPacked
	FormatWord
	FormatDouble
	FormatByte
	FormatPackedDynamic // as a destination only: the k-factor is in a data register
)

// MaxSize is the size of the largest format, in bytes.
const MaxSize = 12

// Size returns the size of an operand in bytes.
func (f Format) Size() int { return int([8]uint8{4, 4, 12, 12, 2, 8, 1, 12}[f&7]) }

// String returns the letter that follows the dot in a mnemonic.
func (f Format) String() string { return "lsxpwdbp"[f&7 : f&7+1] }

// load converts an operand. Only a decimal one can lose anything.
func (u *Unit) load(format Format, src []byte) Extended {
	switch format {
	case FormatByte:
		return FromInt(int64(int8(src[0])))
	case FormatWord:
		return FromInt(int64(int16(binary.BigEndian.Uint16(src))))
	case FormatLong:
		return FromInt(int64(int32(binary.BigEndian.Uint32(src))))
	case FormatSingle:
		return singleLayout.decode(uint64(binary.BigEndian.Uint32(src)))
	case FormatDouble:
		return doubleLayout.decode(binary.BigEndian.Uint64(src))
	case FormatExtended:
		return FromBytes(src)
	}
	return u.loadPacked(src)
}

// Store is FMOVE out of the unit: it writes register src to dst. The k-factor
// says how many digits the packed formats get. The condition codes stay.
func (u *Unit) Store(format Format, src int, k int8, dst []byte) {
	u.begin()
	x := u.FP[src]
	if x.isNaN() {
		x = u.quiet(x)
	}
	switch format {
	case FormatByte:
		dst[0] = byte(u.toInteger(x, 8))
	case FormatWord:
		binary.BigEndian.PutUint16(dst, uint16(u.toInteger(x, 16)))
	case FormatLong:
		binary.BigEndian.PutUint32(dst, uint32(u.toInteger(x, 32)))
	case FormatSingle:
		binary.BigEndian.PutUint32(dst, uint32(u.encode(x, &singleLayout)))
	case FormatDouble:
		binary.BigEndian.PutUint64(dst, u.encode(x, &doubleLayout))
	case FormatExtended:
		if x.isInf() {
			x.Mant = 0
		} else if !x.isNaN() {
			x = u.round(x.number(), extendedPrecision)
		}
		x.PutBytes(dst)
	default:
		u.storePacked(x, int(k), dst)
	}
}

// FromBytes reads the 12 bytes of the extended format, as FMOVEM does.
func FromBytes(src []byte) Extended {
	return Extended{binary.BigEndian.Uint64(src[4:]), binary.BigEndian.Uint16(src)}
}

// PutBytes writes the 12 bytes of the extended format, as FMOVEM does.
func (x Extended) PutBytes(dst []byte) {
	binary.BigEndian.PutUint32(dst, uint32(x.SignExp)<<16)
	binary.BigEndian.PutUint64(dst[4:], x.Mant)
}

// toInteger rounds x to an integer of the given width. What does not fit
// becomes the nearest that does, and a NaN the top of its mantissa.
func (u *Unit) toInteger(x Extended, width int) int64 {
	if x.isNaN() {
		if u.FPSR&SignalingNaN == 0 {
			u.raise(OperandError)
		}
		return int64(x.Mant >> (64 - width))
	}
	whole, inexact := x.ordered().rounded(u.mode())
	i, limit := whole.toInt(ToZero), int64(1)<<(width-1)
	if i < -limit || i >= limit {
		u.raise(OperandError)
		return min(max(i, -limit), limit-1)
	}
	if inexact {
		u.raise(Inexact)
	}
	return i
}

// layout describes an IEEE format with a hidden integer bit.
type layout struct {
	fractionBits, signShift int32
	bias                    int32
}

var (
	singleLayout = layout{23, 31, 127}
	doubleLayout = layout{52, 63, 1023}
)

// special returns the exponent field of infinities and NaNs.
func (l *layout) special() int32 { return 2*l.bias + 1 }

func (l *layout) decode(word uint64) Extended {
	neg := word>>l.signShift != 0
	field := int32(word>>l.fractionBits) & l.special()
	fraction := word << (64 - l.fractionBits) >> 1
	switch field {
	case l.special():
		return Extended{integerBit | fraction, sign(neg) | specialExp}
	case 0:
		return number{hi: fraction, exp: 1 - l.bias, neg: neg}.normalized().pack()
	}
	return number{hi: integerBit | fraction, exp: field - l.bias, neg: neg}.pack()
}

// encode rounds x to an IEEE format.
func (u *Unit) encode(x Extended, l *layout) uint64 {
	if !x.special() {
		x = u.round(x.number(), precision{l.fractionBits + 1, 1 - l.bias, l.bias})
	}
	field, mant := int32(x.SignExp&specialExp)-bias+l.bias, x.Mant
	if x.special() {
		field = l.special()
	} else if field <= 0 {
		field, mant = 0, mant>>(1-field)
	}
	return uint64(x.SignExp>>15)<<l.signShift | uint64(field)<<l.fractionBits | mant<<1>>(64-l.fractionBits)
}
