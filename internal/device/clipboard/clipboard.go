// Package clipboard is clipboard.device. Clips are kept on the host, as the
// original keeps them on disk, and last until the machine stops.
package clipboard

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const name = "clipboard.device"

// These bound the host memory that a program can take.
const (
	maxUnits = 4096
	maxBytes = 16 << 20 // in all clips together
	// maxChunks is how far a clip is searched for text. A chunk takes ten times its header.
	maxChunks = 1 << 16
)

// Device is clipboard.device.
type Device struct {
	exec   *exec.Library
	space  *mem.Space
	units  map[uint32]*unit
	stored int // bytes in all clips
	copied func(text string)
}

// Builtin describes the device to exec. It calls copied with the Latin-1 text of
// each FTXT that is written to the primary unit.
func Builtin(e *exec.Library, copied func(text string)) exec.Builtin {
	return exec.Builtin{
		Table: &glue.Table{Name: name}, Version: 40, Revision: 1,
		Commands: []uint16{
			abi.CMD_RESET, abi.CMD_READ, abi.CMD_WRITE, abi.CMD_UPDATE,
			abi.CBD_POST, abi.CBD_CURRENTREADID, abi.CBD_CURRENTWRITEID, abi.CBD_CHANGEHOOK,
		},
		NewDevice: func(exec.LibraryRef) exec.Device {
			return &Device{exec: e, space: e.Space(), units: map[uint32]*unit{}, copied: copied}
		},
	}
}

func (d *Device) request(io exec.IORef) *abi.IOClipReq { return mem.Ref[abi.IOClipReq](io).In(d.space) }

func (d *Device) unitOf(io exec.IORef) *unit {
	u := d.units[d.request(io).Unit.In(d.space).UnitNum.Get()]
	if u == nil {
		mem.Faultf("the request at $%08x is not open on %s", uint32(io), name)
	}
	return u
}

// OpenUnit implements [exec.Device]. Any number is a unit.
func (d *Device) OpenUnit(io exec.IORef, number, _ uint32) exec.IOError {
	u := d.units[number]
	if u == nil {
		if len(d.units) == maxUnits {
			return abi.IOERR_OPENFAIL
		}
		at := exec.Alloc[unitBlock](d.exec)
		if at == 0 {
			return abi.IOERR_OPENFAIL
		}
		u = &unit{Device: d, block: at.In(d.space), number: number, readID: 1, writeID: 1}
		u.block.UnitNum.Set(number)
		d.units[number] = u
	}
	u.users++
	if u.users == 1 {
		abi.NewList(d.space, &u.block.Hooks) // any that were left went with their programs
	}
	d.request(io).Unit.Set(mem.RefOf(d.space, &u.block.ClipboardUnitPartial))
	return 0
}

// CloseUnit implements [exec.Device]. What the request has left unfinished holds
// up nobody else.
func (d *Device) CloseUnit(io exec.IORef) {
	u := d.unitOf(io)
	u.users = max(u.users-1, 0)
	u.dequeue(io)
	u.readers = slices.DeleteFunc(u.readers, func(reader exec.IORef) bool { return reader == io })
	if u.writer == io {
		u.abandon()
	}
	u.serve()
}

// AbortIO implements [exec.Device].
func (d *Device) AbortIO(io exec.IORef) {
	if d.unitOf(io).dequeue(io) {
		d.exec.CompleteIO(io, abi.IOERR_ABORTED)
	}
}

// BeginIO implements [exec.Device].
func (d *Device) BeginIO(io exec.IORef) {
	u, request := d.unitOf(io), d.request(io)
	var failure exec.IOError
	switch request.Command.Get() {
	case abi.CMD_READ, abi.CMD_WRITE, abi.CBD_POST:
		u.submit(io)
		return
	case abi.CMD_UPDATE:
		failure = u.update(request.ClipID.Get())
	case abi.CBD_CURRENTREADID:
		request.ClipID.Set(u.readID)
	case abi.CBD_CURRENTWRITEID:
		request.ClipID.Set(u.writeID)
	case abi.CBD_CHANGEHOOK:
		u.changeHook(mem.Ref[abi.Hook](request.Data.Get()), request.Length.Get() != 0)
	case abi.CMD_RESET:
		u.reset()
	default:
		failure = abi.IOERR_NOCMD
	}
	d.exec.CompleteIO(io, failure)
}
