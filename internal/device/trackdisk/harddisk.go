package trackdisk

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Two rival sets of commands reach past 4 GiB, TD64 and the New Style Device's.
// Both have the top half of the offset in io_Actual.
const (
	tdRead64   = 24
	tdWrite64  = 25
	tdSeek64   = 26
	tdFormat64 = 27

	nsdQuery    = 0x4000
	nsdRead64   = 0xc000
	nsdWrite64  = 0xc001
	nsdSeek64   = 0xc002
	nsdFormat64 = 0xc003

	nsdTypeTrackdisk = 5
)

var hardDiskCommands = [...]uint16{
	abi.CMD_RESET, abi.CMD_READ, abi.CMD_WRITE, abi.CMD_UPDATE, abi.CMD_CLEAR, abi.CMD_STOP, abi.CMD_START, abi.CMD_FLUSH,
	abi.TD_MOTOR, abi.TD_SEEK, abi.TD_FORMAT, abi.TD_REMOVE, abi.TD_CHANGENUM, abi.TD_CHANGESTATE, abi.TD_PROTSTATUS,
	abi.TD_ADDCHANGEINT, abi.TD_REMCHANGEINT, abi.TD_GETGEOMETRY, abi.TD_EJECT, abi.HD_SCSICMD,
	abi.ETD_READ, abi.ETD_WRITE, abi.ETD_UPDATE, abi.ETD_CLEAR, abi.ETD_MOTOR, abi.ETD_SEEK, abi.ETD_FORMAT,
	tdRead64, tdWrite64, tdSeek64, tdFormat64, nsdQuery, nsdRead64, nsdWrite64, nsdSeek64, nsdFormat64,
}

// queryResult is struct NSDeviceQueryResult.
type queryResult struct {
	DevQueryFormat, SizeAvailable mem.Long
	DeviceType, DeviceSubType     mem.Word
	SupportedCommands             mem.APtr
}

func (u *unit) hardDiskCommand(io *abi.IOStdReq) exec.IOError {
	offset := int64(io.Actual.Get())<<32 | int64(io.Offset.Get())
	switch io.Command.Get() {
	case tdRead64, nsdRead64:
		return u.transfer(abi.CMD_READ, io, offset)
	case tdWrite64, nsdWrite64, tdFormat64, nsdFormat64:
		return u.transfer(abi.CMD_WRITE, io, offset)
	case tdSeek64, nsdSeek64:
		return u.transfer(abi.TD_SEEK, io, offset)
	case nsdQuery:
		return u.answerQuery(io)
	case abi.HD_SCSICMD:
		return u.scsi(mem.Ref[abi.SCSICmd](io.Data.Get()).In(u.space))
	}
	return u.command(io)
}

func (u *unit) answerQuery(io *abi.IOStdReq) exec.IOError {
	size := mem.SizeOf[queryResult]()
	if io.Length.Get() < size {
		return abi.IOERR_BADLENGTH
	}
	if u.query == 0 {
		u.query = u.exec.AllocMem(2*uint32(len(hardDiskCommands)+1), abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
		if u.query == 0 {
			return abi.TDERR_NoMem
		}
		for i, command := range hardDiskCommands {
			u.space.SetWord(u.query+mem.Addr(2*i), command)
		}
	}
	result := mem.Ref[queryResult](io.Data.Get()).In(u.space)
	*result = queryResult{}
	result.SizeAvailable.Set(size)
	result.DeviceType.Set(nsdTypeTrackdisk)
	result.SupportedCommands.Set(u.query)
	io.Actual.Set(size)
	return 0
}
