// Package dms unpacks floppy disks that were packed by the Disk Masher System.
package dms

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/amigo-runtime/amigo/internal/format/lzh"
)

const (
	headerSize      = 56
	trackHeaderSize = 20
	cylinders       = 80
	cylinderSize    = 2 * 11 * 512 // of a double-density disk; DMS calls it a track

	infoEncrypted = 1 << 1
	diskTypeFiles = 7 // FMS, which packs files and not a disk

	// maxRecords leaves room for the banners and descriptions that come as
	// tracks too, and bounds the work that a made-up file can cause.
	maxRecords = 4 * cylinders
)

func be16(b []byte) int { return int(binary.BigEndian.Uint16(b)) }

// Detect reports whether a file that starts with head is a DMS archive.
func Detect(head []byte) bool { return bytes.HasPrefix(head, []byte("DMS!")) }

// Unpack returns the image of the disk in an archive. Tracks that the archive
// leaves out are zeros. If some tracks are damaged, Unpack returns the image
// with the others, and an error that names the first.
func Unpack(archive []byte) ([]byte, error) {
	switch {
	case !Detect(archive) || len(archive) < headerSize:
		return nil, errors.New("not a DMS archive")
	case !sealed(archive[4:headerSize]):
		return nil, errors.New("the DMS header has a wrong CRC")
	case be16(archive[10:])&infoEncrypted != 0:
		return nil, errors.New("the DMS archive is encrypted")
	case be16(archive[50:]) == diskTypeFiles:
		return nil, errors.New("the DMS archive holds files (FMS) and not a disk")
	}
	var (
		image   []byte
		damage  error
		unpack  unpacker
		rest    = archive[headerSize:]
		highest = -1
	)
	// Whatever follows the last track is some bulletin board's advertisement.
	for n := 0; n < maxRecords && bytes.HasPrefix(rest, []byte("TR")); n++ {
		t, err := readTrack(rest)
		if err != nil {
			return image, errors.Join(damage, fmt.Errorf("byte %d: %w", len(archive)-len(rest), err))
		}
		rest = rest[trackHeaderSize+len(t.packed):]
		if t.number >= cylinders || t.size != cylinderSize && t.size != 2*cylinderSize {
			continue // a banner, a description or a substitute boot block
		}
		if image == nil {
			image = make([]byte, cylinders*t.size)
		}
		highest = max(highest, t.number)
		data, err := unpack.track(t)
		if err == nil && len(image) != cylinders*t.size {
			err = errors.New("its size differs from the others'")
		}
		if err == nil {
			copy(image[t.number*t.size:], data)
		} else if damage == nil {
			damage = fmt.Errorf("track %d: %w", t.number, err)
		}
	}
	if last := min(be16(archive[18:]), cylinders-1); damage == nil && highest < last {
		damage = fmt.Errorf("the archive ends before track %d", highest+1)
	}
	return image, damage
}

// sealed reports whether b ends with the CRC of the rest of it.
func sealed(b []byte) bool {
	return int(lzh.CRC(0, b[:len(b)-2])) == be16(b[len(b)-2:])
}

type track struct {
	number   int
	packed   []byte
	halfway  int // the size between the two stages of unpacking
	size     int
	flags    byte
	mode     byte
	sum, crc uint16 // of the unpacked and of the packed bytes
}

func readTrack(b []byte) (track, error) {
	if len(b) < trackHeaderSize || !sealed(b[:trackHeaderSize]) {
		return track{}, errors.New("a track's header is damaged")
	}
	t := track{
		number: be16(b[2:]), halfway: be16(b[8:]), size: be16(b[10:]),
		flags: b[12], mode: b[13], sum: uint16(be16(b[14:])), crc: uint16(be16(b[16:])),
	}
	end := trackHeaderSize + be16(b[6:])
	if end > len(b) {
		return track{}, fmt.Errorf("track %d is cut short", t.number)
	}
	t.packed = b[trackHeaderSize:end]
	return t, nil
}
