// Package expansion is expansion.library. The machine has no boards, so what
// programs mostly use is the list of them, and the way to mount a disk.
package expansion

//go:generate go run ../../abi/mkglue -module expansion.library

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Library is expansion.library.
type Library struct {
	exec  *exec.Library
	space *mem.Space
	base  *base
	taken [slotCount]bool
}

type base struct {
	abi.ExpansionBase
	binding abi.SignalSemaphore
}

// BoardRef is the address of a board's description.
type BoardRef = mem.Ref[abi.ConfigDev]

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 2, BaseSize: mem.SizeOf[base](),
		New: func(at exec.LibraryRef) glue.Module {
			l := &Library{exec: e, space: e.Space(), base: mem.Ref[base](at).In(e.Space())}
			abi.NewList(l.space, l.boards())
			abi.NewList(l.space, &l.base.MountList)
			e.InitSemaphore(mem.RefOf(l.space, &l.base.binding))
			return l
		},
	}
}

func (l *Library) boards() *abi.List { return &l.base.Private05 }

// AllocConfigDev returns a cleared ConfigDev, or NULL.
func (l *Library) AllocConfigDev() BoardRef {
	return BoardRef(l.exec.AllocMem(mem.SizeOf[abi.ConfigDev](), abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
}

// FreeConfigDev frees what AllocConfigDev returned.
func (l *Library) FreeConfigDev(board BoardRef) {
	l.exec.FreeMem(board.Addr(), mem.SizeOf[abi.ConfigDev]())
}

// AddConfigDev puts a board last in the system's list.
func (l *Library) AddConfigDev(board BoardRef) { abi.AddTail(l.space, l.boards(), board) }

// RemConfigDev takes a board out of the system's list.
func (l *Library) RemConfigDev(board BoardRef) { abi.Remove(l.space, board) }

// FindConfigDev returns the first board after last that matches, or NULL.
// A number of -1 matches any.
func (l *Library) FindConfigDev(last BoardRef, manufacturer, product int32) BoardRef {
	searching := last == 0
	for board := range abi.Nodes[abi.ConfigDev](l.space, l.boards()) {
		rom := &board.In(l.space).Rom
		if searching && (manufacturer == -1 || uint16(manufacturer) == rom.Manufacturer.Get()) &&
			(product == -1 || uint8(product) == rom.Product) {
			return board
		}
		searching = searching || board == last
	}
	return 0
}

// ObtainConfigBinding waits for the sole right to bind drivers to boards.
func (l *Library) ObtainConfigBinding() { l.exec.ObtainSemaphore(mem.RefOf(l.space, &l.base.binding)) }

// ReleaseConfigBinding gives that right back.
func (l *Library) ReleaseConfigBinding() {
	l.exec.ReleaseSemaphore(mem.RefOf(l.space, &l.base.binding))
}

func (l *Library) currentBinding() []byte {
	return l.space.Bytes(mem.RefOf(l.space, &l.base.Private04).Addr(), mem.SizeOf[abi.CurrentBinding]())
}

func copyPadded(to, from []byte) { clear(to[copy(to, from):]) }

// SetCurrentBinding leaves a CurrentBinding for the driver that is about to start.
func (l *Library) SetCurrentBinding(binding mem.Addr, size uint16) {
	copyPadded(l.currentBinding(), l.space.Bytes(binding, uint32(size)))
}

// GetCurrentBinding fetches it, and returns its true size.
func (l *Library) GetCurrentBinding(binding mem.Addr, size uint16) uint32 {
	copyPadded(l.space.Writable(binding, uint32(size)), l.currentBinding())
	return mem.SizeOf[abi.CurrentBinding]()
}
