package trackdisk

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/mfm"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	tracks       = 160
	maxRawLength = 32 << 10
)

func (u *unit) floppyCommand(io *abi.IOStdReq) exec.IOError {
	switch command := io.Command.Get(); command {
	case abi.TD_GETDRIVETYPE:
		io.Actual.Set(abi.DRIVE3_5)
		if u.Loaded() && u.size() > diskimage.DoubleDensity {
			io.Actual.Set(abi.DRIVE3_5_150RPM)
		}
	case abi.TD_GETNUMTRACKS:
		io.Actual.Set(tracks)
	case abi.TD_RAWREAD, abi.TD_RAWWRITE, abi.ETD_RAWREAD, abi.ETD_RAWWRITE:
		if !u.Loaded() || command&abi.TDF_EXTCOM != 0 && u.changedSince(io) {
			return abi.TDERR_DiskChanged
		}
		return u.raw(command&^abi.TDF_EXTCOM == abi.TD_RAWREAD, io)
	case abi.ETD_READ:
		failure := u.command(io)
		// An image has no sector labels, so they read as a formatter leaves them.
		if labels := mem.Addr(mem.As[abi.IOExtTD](io).SecLabel.Get()); failure == 0 && labels != 0 {
			clear(u.space.Writable(labels, io.Actual.Get()/diskimage.SectorSize*abi.TD_LABELSIZE))
		}
		return failure
	default:
		return u.command(io)
	}
	return 0
}

// raw reads or writes a track as the drive's head sees it.
func (u *unit) raw(reading bool, io *abi.IOStdReq) exec.IOError {
	track, data, length := io.Offset.Get(), io.Data.Get(), io.Length.Get()
	io.Actual.Set(0)
	switch {
	case track >= tracks || length > maxRawLength:
		return abi.IOERR_BADLENGTH
	case !u.space.Kept(data, length):
		return abi.IOERR_BADADDRESS
	case !reading && u.Protected():
		return abi.TDERR_WriteProt
	}
	u.motor = true
	u.public.In(u.space).CurrTrk.Set(uint16(track))
	sectors, offset := make([]byte, u.trackSize()), int64(track)*u.trackSize()
	if reading {
		if n, _ := u.image.ReadAt(sectors, offset); n < len(sectors) {
			return abi.TDERR_NoSecHdr
		}
		bits, at := mfm.Encode(uint8(track), sectors), 0
		if io.Flags&abi.IOTDF_WORDSYNC != 0 {
			at = mfm.AfterFirstSync
		}
		for out := u.space.Writable(data, length); len(out) > 0; at = 0 { // round and round
			out = out[copy(out, bits[at:]):]
		}
	} else {
		// An image holds sectors, so any other format has to be refused.
		if !mfm.Decode(uint8(track), u.space.Bytes(data, length), sectors) {
			return abi.TDERR_TooFewSecs
		}
		if _, err := u.write(nil, sectors, offset); err != nil {
			return abi.TDERR_NotSpecified
		}
	}
	io.Actual.Set(length)
	return 0
}
