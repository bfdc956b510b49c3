package trackdisk

import (
	"encoding/binary"
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
)

// The SCSI commands that file systems and partitioning tools use.
const (
	scsiTestUnitReady = 0x00
	scsiRezero        = 0x01
	scsiRequestSense  = 0x03
	scsiRead6         = 0x08
	scsiWrite6        = 0x0a
	scsiSeek6         = 0x0b
	scsiInquiry       = 0x12
	scsiModeSense6    = 0x1a
	scsiStartStop     = 0x1b
	scsiAllowRemoval  = 0x1e
	scsiReadCapacity  = 0x25
	scsiRead10        = 0x28
	scsiWrite10       = 0x2a
	scsiSeek10        = 0x2b
	scsiVerify10      = 0x2f
	scsiSynchronize   = 0x35
	scsiRead16        = 0x88
	scsiWrite16       = 0x8a
	scsiRead12        = 0xa8
	scsiWrite12       = 0xaa

	statusCheckCondition = 2
)

// A sense says why a command failed: the sense key, then the additional code.
type sense uint16

const (
	senseNone       sense = 0
	senseNoMedium   sense = 0x023a
	senseMedium     sense = 0x0300
	senseBadCommand sense = 0x0520
	senseBadBlock   sense = 0x0521
	senseBadField   sense = 0x0524
	senseProtected  sense = 0x0727
)

func (s sense) data() []byte { return []byte{0: 0x70, 2: byte(s >> 8), 7: 10, 12: byte(s), 17: 0} }

// scsi carries out HD_SCSICMD.
func (u *unit) scsi(c *abi.SCSICmd) exec.IOError {
	var block [16]byte
	c.CmdActual.Set(uint16(copy(block[:], u.space.Bytes(c.Command.Get(), uint32(c.CmdLength.Get())))))
	c.Actual.Set(0)
	c.SenseActual.Set(0)
	c.Status = 0
	u.sense = u.scsiCommand(c, block[:])
	if u.sense == senseNone {
		return 0
	}
	c.Status = statusCheckCondition
	if c.Flags&abi.SCSIF_AUTOSENSE != 0 {
		c.SenseActual.Set(uint16(copy(u.space.Writable(c.SenseData.Get(), uint32(c.SenseLength.Get())), u.sense.data())))
		u.sense = senseNone
	}
	return abi.HFERR_BadStatus
}

func (u *unit) scsiCommand(c *abi.SCSICmd, block []byte) sense {
	be := binary.BigEndian
	answer := func(data []byte, room byte) sense {
		data = data[:min(uint32(len(data)), uint32(room), c.Length.Get())]
		u.space.Write(c.Data.Get().Addr(), data)
		c.Actual.Set(uint32(len(data)))
		return senseNone
	}
	operation := block[0]
	switch {
	case operation == scsiRequestSense:
		return answer(u.sense.data(), block[4])
	case operation == scsiInquiry && block[1]&1 == 0:
		const scsi2Disk = "\x00\x00\x02\x02\x1f\x00\x00\x00"
		return answer([]byte(scsi2Disk+"amigo   "+"Disk image      "+"1.0 "), block[4])
	case operation == scsiInquiry:
		return senseBadField
	case operation == scsiStartStop:
		const start, loadOrEject = 1, 2
		if block[4]&loadOrEject != 0 {
			u.SetLoaded(block[4]&start != 0)
		}
		return senseNone
	case !u.Loaded():
		return senseNoMedium
	}
	switch operation {
	case scsiTestUnitReady, scsiRezero, scsiSeek6, scsiSeek10, scsiVerify10, scsiAllowRemoval, scsiSynchronize:
		return senseNone
	case scsiReadCapacity:
		last := uint32(min(u.size()/u.sectorSize()-1, math.MaxUint32))
		return answer(be.AppendUint32(be.AppendUint32(nil, last), uint32(u.sectorSize())), 8)
	case scsiModeSense6:
		if data := u.modePages(block[2]&0x3f, block[1]&8 == 0); data != nil {
			return answer(data, block[4])
		}
		return senseBadField
	case scsiRead6, scsiWrite6: // in which a count of 0 means 256
		return u.scsiTransfer(c, operation == scsiRead6, uint64(be.Uint32(block)&0x1fffff), uint32(block[4]-1)+1)
	case scsiRead10, scsiWrite10:
		return u.scsiTransfer(c, operation == scsiRead10, uint64(be.Uint32(block[2:])), uint32(be.Uint16(block[7:])))
	case scsiRead12, scsiWrite12:
		return u.scsiTransfer(c, operation == scsiRead12, uint64(be.Uint32(block[2:])), be.Uint32(block[6:]))
	case scsiRead16, scsiWrite16:
		return u.scsiTransfer(c, operation == scsiRead16, be.Uint64(block[2:]), be.Uint32(block[10:]))
	}
	return senseBadCommand
}

func (u *unit) scsiTransfer(c *abi.SCSICmd, reading bool, first uint64, count uint32) sense {
	sectors, length := uint64(u.size()/u.sectorSize()), int64(count)*u.sectorSize()
	if first > sectors || uint64(count) > sectors-first {
		return senseBadBlock
	}
	if length > int64(c.Length.Get()) {
		return senseBadField
	}
	switch u.move(reading, c.Data.Get().Addr(), uint32(length), int64(first)*u.sectorSize()) {
	case 0:
		c.Actual.Set(uint32(length))
		return senseNone
	case abi.TDERR_WriteProt:
		return senseProtected
	default:
		return senseMedium
	}
}

// modePages returns the answer to MODE SENSE, or nil for a page that is unknown.
func (u *unit) modePages(page byte, withDescriptor bool) []byte {
	const formatPage, geometryPage, allPages, pageSize = 3, 4, 0x3f, 24
	if page != formatPage && page != geometryPage && page != allPages {
		return nil
	}
	be, l := binary.BigEndian, u.layout
	data := make([]byte, 4)
	if u.Protected() {
		data[2] = 0x80
	}
	if withDescriptor {
		data[3] = 8
		data = be.AppendUint32(data, uint32(min(u.size()/u.sectorSize(), 1<<24-1)))
		data = be.AppendUint32(data, uint32(u.sectorSize()))
	}
	if page != geometryPage {
		p := [pageSize]byte{formatPage, pageSize - 2}
		be.PutUint16(p[10:], uint16(l.Sectors))
		be.PutUint16(p[12:], uint16(u.sectorSize()))
		data = append(data, p[:]...)
	}
	if page != formatPage {
		p := [pageSize]byte{geometryPage, pageSize - 2}
		be.PutUint32(p[2:], min(l.Cylinders, 1<<24-1)<<8|l.Heads&0xff)
		data = append(data, p[:]...)
	}
	data[0] = byte(len(data) - 1)
	return data
}
