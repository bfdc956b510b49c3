package utility

import (
	"cmp"
	"math"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// Upper is the case mapping of utility and locale. Unlike that of file names,
// it takes ÷ for the small form of ×.
func Upper(c byte) byte {
	if 'a' <= c && c <= 'z' || 0xE0 <= c && c <= 0xFE {
		return c - 0x20
	}
	return c
}

// Lower is the reverse of [Upper].
func Lower(c byte) byte {
	if 'A' <= c && c <= 'Z' || 0xC0 <= c && c <= 0xDE {
		return c + 0x20
	}
	return c
}

// ToUpper returns the capital of a Latin-1 character.
func (u *Library) ToUpper(c uint8) uint8 { return Upper(c) }

// ToLower returns the small letter of a Latin-1 character.
func (u *Library) ToLower(c uint8) uint8 { return Lower(c) }

// Stricmp compares two strings, ignoring case.
func (u *Library) Stricmp(a, b mem.Ref[mem.CString]) int32 { return u.Strnicmp(a, b, math.MaxUint32) }

// Strnicmp is Stricmp for at most length characters.
func (u *Library) Strnicmp(a, b mem.Ref[mem.CString], length uint32) int32 {
	for i := range mem.Addr(length) {
		x, y := Upper(u.space.Byte(a.Addr()+i)), Upper(u.space.Byte(b.Addr()+i))
		if x != y || x == 0 {
			return int32(cmp.Compare(x, y))
		}
	}
	return 0
}
