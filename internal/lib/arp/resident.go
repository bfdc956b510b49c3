package arp

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A resident is a program in ARP's own list, which the Shell does not see. Its
// name follows it.
type resident struct {
	next        mem.Ptr[resident]
	users, uses mem.Word
	checksum    mem.Long
	segments    mem.BPtr[abi.SegList]
	flags       mem.Word
}

type residentRef = mem.Ref[resident]

// unchecked in a resident's flags lets it change itself.
const unchecked = 1 << 0

// residents yields the link to each resident program.
func (l *Library) residents() iter.Seq[*mem.Ptr[resident]] {
	return func(yield func(*mem.Ptr[resident]) bool) {
		var guard abi.LoopGuard
		for link := &l.base.residents; link.Get() != 0 && yield(link); link = &link.In(l.space).next {
			guard.Visit(link.Get().Addr())
		}
	}
}

// residentNamed returns the link to a resident program, or nil.
func (l *Library) residentNamed(name string) *mem.Ptr[resident] {
	for link := range l.residents() {
		if latin1.EqualFold(l.space.CString(mem.Index(link.Get(), 1).Addr()), name) {
			return link
		}
	}
	return nil
}

// AddResidentPrg makes loaded code resident under the last component of name.
//
// Partial: a ResidentProgramTag gets no data of its own for each run
func (l *Library) AddResidentPrg(list dos.SegList, name string) (residentRef, error) {
	name = path.Base(name)
	if l.residentNamed(name) != nil {
		return 0, dos.ErrObjectExists
	}
	ref := residentRef(l.DosAllocMem(mem.SizeOf[resident]() + uint32(len(name)) + 1))
	if ref == 0 {
		return 0, dos.ErrNoFreeStore
	}
	l.space.SetCString(mem.Index(ref, 1).Addr(), name)
	r := ref.In(l.space)
	r.segments.Set(list)
	r.checksum.Set(l.CheckSumPrg(ref))
	r.next = l.base.residents
	l.base.residents.Set(ref)
	return ref, nil
}

// CheckSumPrg returns the checksum that a resident program has now.
func (l *Library) CheckSumPrg(ref residentRef) (sum uint32) {
	for _, segment := range l.dos.Segments(ref.In(l.space).segments.Get()) {
		contents := l.dos.Contents(segment)
		for long := range slices.Chunk(contents[:len(contents)&^3], 4) {
			sum += binary.BigEndian.Uint32(long)
		}
	}
	return sum
}

// ObtainResidentPrg begins a use of a resident program. It returns 0 if there is
// none of that name, or if it has changed itself.
func (l *Library) ObtainResidentPrg(name string) residentRef {
	link := l.residentNamed(name)
	if link == nil {
		return 0
	}
	r := link.In(l.space)
	if !r.flags.Has(unchecked) && l.CheckSumPrg(link.Get()) != r.checksum.Get() {
		return 0
	}
	r.users.Add(1)
	r.uses.Add(1)
	return link.Get()
}

// ReleaseResidentPrg ends a use of code. It returns 0 if that is not resident.
func (l *Library) ReleaseResidentPrg(list dos.SegList) residentRef {
	for link := range l.residents() {
		if r := link.In(l.space); r.segments.Get() == list {
			r.users.Add(-1)
			return link.Get()
		}
	}
	return 0
}

// RemResidentPrg unloads a resident program unless it has users, and returns
// their number.
func (l *Library) RemResidentPrg(name string) uint16 {
	link := l.residentNamed(path.Base(name))
	if link == nil {
		return 0
	}
	ref, r := link.Get(), *link.In(l.space)
	if r.users.Get() == 0 {
		*link = r.next
		l.DosFreeMem(ref.Addr())
		l.dos.UnLoadSeg(r.segments.Get())
	}
	return r.users.Get()
}
