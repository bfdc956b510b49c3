package bcpl

import (
	"math"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func (f frame) strings(number int32) (result uint32, found bool) {
	words := func(i int) mem.Ref[mem.Long] { return mem.Ref[mem.Long](f.vector(i)) }
	switch number {
	case 44: // packstring, from a character to a long word; it returns the last index used
		text := make([]byte, byte(words(0).In(f.space).Get()))
		for i := range text {
			text[i] = byte(mem.Index(words(0), 1+i).In(f.space).Get())
		}
		result = uint32(len(text) / 4)
		mem.Index(words(1), int(result)).In(f.space).Set(0)
		f.space.SetBString(f.vector(1), string(text))
	case 45: // unpackstring
		text := f.text(0)
		words(1).In(f.space).Set(uint32(len(text)))
		for i := range len(text) {
			mem.Index(words(1), 1+i).In(f.space).Set(uint32(text[i]))
		}
	case 75: // capitalch
		result = f.arg(0)
		if result <= math.MaxUint8 {
			result = uint32(latin1.Upper(byte(result)))
		}
	case 76: // compch
		result = uint32(latin1.Upper(byte(f.arg(0)))) - uint32(latin1.Upper(byte(f.arg(1))))
	case 77: // compstring
		result = uint32(strings.Compare(latin1.Fold(f.text(0)), latin1.Fold(f.text(1))))
	case 80: // findarg
		result = uint32(f.dos.FindArg(f.text(0), f.text(1)))
	case 107: // splitname, whose positions count from 1
		const longest = 30
		name := f.text(2)
		start := min(max(int(int32(f.arg(3)))-1, 0), len(name))
		component, _, split := strings.Cut(name[start:], string([]byte{byte(f.arg(1))}))
		f.space.SetBString(f.vector(0), component[:min(len(component), longest)])
		result = truth(split) & uint32(start+len(component)+2)
	case 115: // copystring
		f.space.SetBString(f.vector(1), f.text(0))
	case -31: // tobstr
		f.space.SetBString(f.vector(1), f.space.CString(mem.Addr(f.arg(0))))
		result = f.arg(1)
	case -32: // tocstr, in place
		f.space.SetCString(f.vector(0), f.text(0))
		result = uint32(f.vector(0))
	default:
		return 0, false
	}
	return result, true
}
