// Package narrator is narrator.device.
package narrator

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Name is what the device is opened by.
const Name = "narrator.device"

const (
	// oldRequestSize is where a request ends that does not have NDF_NEWIORB.
	oldRequestSize    = 70
	defaultEnthusiasm = 32
	defaultPrecedence = 100
)

// Device is narrator.device.
type Device struct {
	exec     *exec.Library
	space    *mem.Space
	lastUnit mem.Ref[abi.Unit] // a number that pairs reads with writes
	stopped  bool
	current  *utterance
	writes   []exec.IORef // those that wait for their turn
	reads    []exec.IORef
	starting *chipset.Timer
}

// Builtin describes the device to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &glue.Table{Name: Name}, Version: 37, Revision: 1,
		Partial: []exec.CommandNote{
			{Command: abi.CMD_WRITE, Note: "most V37 voice fields, and word and syllable sync, have no effect."},
		},
		Commands:  []uint16{abi.CMD_RESET, abi.CMD_READ, abi.CMD_WRITE, abi.CMD_STOP, abi.CMD_START, abi.CMD_FLUSH},
		NewDevice: func(exec.LibraryRef) exec.Device { return &Device{exec: e, space: e.Space()} },
	}
}

func (d *Device) request(io exec.IORef) *abi.NarratorRB {
	return mem.Ref[abi.NarratorRB](io).In(d.space)
}

// OpenUnit implements [exec.Device]. It gives the request the default voice.
func (d *Device) OpenUnit(io exec.IORef, unit, _ uint32) exec.IOError {
	if unit != 0 {
		return abi.ND_UnitErr
	}
	d.lastUnit++
	r := d.request(io)
	r.Message.Unit.Set(d.lastUnit)
	r.Rate.Set(abi.DEFRATE)
	r.Pitch.Set(abi.DEFPITCH)
	r.Mode.Set(abi.DEFMODE)
	r.Sex.Set(abi.DEFSEX)
	r.Volume.Set(abi.DEFVOL)
	r.Sampfreq.Set(abi.DEFFREQ)
	r.Mouths = 0
	if r.Flags&abi.NDF_NEWIORB != 0 {
		r.F0enthusiasm, r.Articulate, r.Priority = defaultEnthusiasm, abi.DEFARTIC, defaultPrecedence
		r.F1adj, r.F2adj, r.F3adj = 0, 0, 0
	}
	return 0
}

// CloseUnit implements [exec.Device]. A request in progress is dropped, so that
// its reply cannot land in freed memory.
func (d *Device) CloseUnit(io exec.IORef) {
	d.forget(io)
	d.proceed()
}

// AbortIO implements [exec.Device].
func (d *Device) AbortIO(io exec.IORef) {
	if d.forget(io) {
		d.exec.CompleteIO(io, abi.IOERR_ABORTED)
	}
	d.proceed()
}

// BeginIO implements [exec.Device].
func (d *Device) BeginIO(io exec.IORef) {
	d.forget(io)
	switch command := io.In(d.space).Command.Get(); command {
	case abi.CMD_WRITE:
		d.exec.DeferIO(io)
		d.writes = append(d.writes, io)
	case abi.CMD_READ:
		d.exec.DeferIO(io)
		d.reads = append(d.reads, io)
	case abi.CMD_STOP, abi.CMD_START:
		d.setStopped(command == abi.CMD_STOP)
		d.exec.CompleteIO(io, 0)
	case abi.CMD_FLUSH, abi.CMD_RESET:
		d.flush()
		d.stopped = d.stopped && command == abi.CMD_FLUSH
		d.exec.CompleteIO(io, 0)
	default:
		d.exec.CompleteIO(io, abi.ND_Unimpl)
	}
	d.proceed()
}

func (d *Device) setStopped(stopped bool) {
	d.stopped = stopped
	switch {
	case d.current == nil:
	case stopped:
		d.current.voice.Stop()
	default:
		d.current.voice.Start()
	}
}

func (d *Device) flush() {
	all := slices.Concat(d.writes, d.reads)
	d.writes, d.reads = nil, nil
	if d.current != nil {
		d.end(abi.IOERR_ABORTED)
	}
	for _, io := range all {
		d.exec.CompleteIO(io, abi.IOERR_ABORTED)
	}
}

// forget drops a request without a reply, and reports whether it was in progress.
func (d *Device) forget(io exec.IORef) bool {
	if d.current != nil && d.current.io == io {
		d.silence()
		return true
	}
	for _, queue := range [...]*[]exec.IORef{&d.writes, &d.reads} {
		if i := slices.Index(*queue, io); i >= 0 {
			*queue = slices.Delete(*queue, i, i+1)
			return true
		}
	}
	return false
}

// proceed answers the reads that can be answered, and has the next write started.
// That is left to a timer, so that a queue of bad writes cannot hold up the machine.
func (d *Device) proceed() {
	for _, io := range slices.Clone(d.reads) {
		if failure, ready := d.read(io); ready && d.forget(io) {
			d.exec.CompleteIO(io, failure)
		}
	}
	d.starting.Stop()
	if d.current == nil && !d.stopped && len(d.writes) > 0 {
		d.starting = d.exec.After(0, d.startNext)
	}
}

// read gives a request the shape of the mouth, if that is not the one it has.
func (d *Device) read(io exec.IORef) (failure exec.IOError, ready bool) {
	r := d.request(io)
	paired := func(write exec.IORef) bool { return d.request(write).Message.Unit == r.Message.Unit }
	if d.current == nil || !paired(d.current.io) {
		return abi.ND_NoWrite, !slices.ContainsFunc(d.writes, paired)
	}
	if d.request(d.current.io).Mouths == 0 || len(d.current.mouths) == 0 {
		return 0, false
	}
	offset := uint32(oldRequestSize)
	if r.Flags&abi.NDF_NEWIORB != 0 {
		offset = mem.SizeOf[abi.NarratorRB]()
	}
	mouth := d.current.mouths[0]
	shape := []byte{mouth.Width, mouth.Height, mouth.Height<<4 | mouth.Width}
	fields := d.space.Writable(io.Addr()+mem.Addr(offset), uint32(len(shape)))
	ready = !slices.Equal(fields[:2], shape[:2])
	copy(fields, shape)
	return 0, ready
}
