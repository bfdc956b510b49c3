package bcpl

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// maxString is the most that a BSTR holds.
const maxString = 255

// A frame is a call of a global. BCPL's pointers count long words, and its
// strings are BSTRs.
type frame struct {
	*Runtime
	arguments mem.Ref[mem.Long]
}

func (f frame) arg(i int) uint32         { return mem.Index(f.arguments, i).In(f.space).Get() }
func (f frame) vector(i int) mem.Addr    { return mem.Addr(f.arg(i) << 2) }
func (f frame) text(i int) string        { return f.space.BString(f.vector(i)) }
func (f frame) stringAt(p uint32) string { return f.space.BString(mem.Addr(p << 2)) }

// checked returns value, and leaves the code of err in result2.
func checked[T ~uint32](f frame, value T, err error) uint32 {
	if err != nil {
		f.dos.SetIoErr(int32(dos.Code(err)))
	}
	return uint32(value)
}

func (f frame) succeeded(err error) uint32 { return checked(f, truth(err == nil), err) }

func truth(b bool) uint32 { return glue.Truth(b, abi.DOSTRUE) }

// pointer returns the BPTR of an address.
func pointer(addr mem.Addr) uint32 { return uint32(addr >> 2) }
