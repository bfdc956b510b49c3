package utility

import "github.com/amigo-runtime/amigo/internal/m68k"

// Compilers call these in place of instructions that the 68000 lacks, and
// count on a0 and a1 staying as they were.

// SMult32 returns the low half of a signed product.
func (u *Library) SMult32(a, b int32) int32 { return a * b }

// UMult32 returns the low half of an unsigned product.
func (u *Library) UMult32(a, b uint32) uint32 { return a * b }

// SMult64 returns a signed product, the low half first.
func (u *Library) SMult64(a, b int32) (low, high int32) {
	product := int64(a) * int64(b)
	return int32(product), int32(product >> 32)
}

// UMult64 returns an unsigned product, the low half first.
func (u *Library) UMult64(a, b uint32) (low, high uint32) {
	product := uint64(a) * uint64(b)
	return uint32(product), uint32(product >> 32)
}

// SDivMod32 divides toward zero.
func (u *Library) SDivMod32(dividend, divisor int32) (quotient, remainder int32) {
	return divide(u.exec.CPU(), dividend, divisor)
}

// UDivMod32 divides without a sign.
func (u *Library) UDivMod32(dividend, divisor uint32) (quotient, remainder uint32) {
	return divide(u.exec.CPU(), dividend, divisor)
}

// divide takes the same trap for a zero divisor as the instructions do.
func divide[T int32 | uint32](cpu *m68k.CPU, dividend, divisor T) (quotient, remainder T) {
	if divisor == 0 {
		cpu.Raise(m68k.VectorZeroDivide, cpu.PC, cpu.PC)
		return dividend, divisor
	}
	return dividend / divisor, dividend % divisor
}
