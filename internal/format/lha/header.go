package lha

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/lzh"
)

// Where all levels of header have their first fields.
const (
	offsetMethod     = 2
	offsetPacked     = 7
	offsetSize       = 11
	offsetTime       = 15
	offsetAttributes = 19
	offsetLevel      = 20
	commonSize       = 22
)

// The kinds of extended header.
const (
	extCRC          = 0x00
	extName         = 0x01
	extDirectory    = 0x02
	extComment      = 0x3f
	extAttributes   = 0x40
	extUnixMode     = 0x50
	extAmigaComment = 0x71
)

const (
	systemAmiga = 'A'
	systemUnix  = 'U'

	maxExtensions = 64
)

var errShortHeader = errors.New("it is cut short")

func le16(b []byte) int   { return int(binary.LittleEndian.Uint16(b)) }
func le32(b []byte) int64 { return int64(binary.LittleEndian.Uint32(b)) }

// A header gathers a member's fields, which each level keeps in other places.
type header struct {
	File
	src             io.ReaderAt
	at              int64  // where the next byte comes from
	raw             []byte // all that was read so far
	name, directory string
	system          byte // 0 if the header does not say
	attributes      int
	unixMode        int
	crcAt           int // where in raw the header's own CRC is, or 0
	packedSize      int64
}

// readHeader reads the header at an offset, and says where the next one is.
// The File is nil at the end of the archive.
func readHeader(r io.ReaderAt, at, size int64) (*File, int64, error) {
	h := header{src: r, at: at}
	common, err := h.take(commonSize)
	if len(common) > 0 && common[0] == 0 && !Detect(common) {
		return nil, 0, nil
	}
	if err != nil {
		return nil, 0, err
	}
	if !Detect(common) {
		return nil, 0, errors.New("it is not an LhA header")
	}
	h.Method = string(common[offsetMethod:offsetPacked])
	h.packedSize, h.Size = le32(common[offsetPacked:]), le32(common[offsetSize:])
	h.attributes, h.Level = int(common[offsetAttributes]), int(common[offsetLevel])
	switch h.Level {
	case 0, 1:
		err = h.readLevel0or1()
	case 2:
		err = h.readLevel2()
	default:
		err = fmt.Errorf("header level %d is not supported", h.Level)
	}
	if err != nil {
		return nil, 0, err
	}
	h.finish()
	if h.packedSize < 0 || h.packedSize > size-h.at {
		return nil, 0, fmt.Errorf("%q has %d packed bytes, but only %d are left", h.Path, h.packedSize, size-h.at)
	}
	file := h.File
	file.Offset, file.Unix = at, h.system == systemUnix
	file.packed = io.NewSectionReader(r, h.at, h.packedSize)
	return &file, h.at + h.packedSize, nil
}

// take reads the next n bytes of the header.
func (h *header) take(n int) ([]byte, error) {
	if n < 0 {
		return nil, errors.New("its length is too small for what it holds")
	}
	b := make([]byte, n)
	got, err := h.src.ReadAt(b, h.at)
	if got < n {
		if errors.Is(err, io.EOF) {
			err = errShortHeader
		}
		return b[:got], err
	}
	h.at += int64(n)
	h.raw = append(h.raw, b...)
	return b, nil
}

func (h *header) readLevel0or1() error {
	rest, err := h.take(int(h.raw[0]) + 2 - commonSize)
	if err != nil {
		return err
	}
	var sum byte
	for _, c := range h.raw[2:] {
		sum += c
	}
	if sum != h.raw[1] {
		return errors.New("its checksum is wrong")
	}
	h.Modified = dosTime(le32(h.raw[offsetTime:]))
	nameLength := int(h.raw[commonSize-1])
	if len(rest) < nameLength+2+3*h.Level {
		return errShortHeader
	}
	h.name, rest = string(rest[:nameLength]), rest[nameLength:]
	h.CRC, rest = uint16(le16(rest)), rest[2:]
	if h.Level == 0 {
		if len(rest) >= 8 && rest[0] == systemUnix {
			h.system, h.unixMode = systemUnix, le16(rest[6:])
		}
		return nil
	}
	h.system = rest[0]
	start := h.at
	err = h.readExtensions()
	h.packedSize -= h.at - start // level 1 counts its extensions as data
	return err
}

func (h *header) readLevel2() error {
	if _, err := h.take(4); err != nil {
		return err
	}
	h.Modified = time.Unix(le32(h.raw[offsetTime:]), 0).UTC()
	h.CRC, h.system = uint16(le16(h.raw[offsetLevel+1:])), h.raw[offsetLevel+3]
	if err := h.readExtensions(); err != nil {
		return err
	}
	if _, err := h.take(le16(h.raw) - len(h.raw)); err != nil { // padding
		return err
	}
	if h.crcAt == 0 {
		return nil
	}
	want := le16(h.raw[h.crcAt:])
	clear(h.raw[h.crcAt:][:2])
	if int(lzh.CRC(0, h.raw)) != want {
		return errors.New("its CRC is wrong")
	}
	return nil
}

// readExtensions follows the extended headers. The last two bytes of each,
// as of the header before them, are the length of the next.
func (h *header) readExtensions() error {
	for range maxExtensions {
		size := le16(h.raw[len(h.raw)-2:])
		if size == 0 {
			return nil
		}
		if size < 3 {
			return errShortHeader
		}
		b, err := h.take(size)
		if err != nil {
			return err
		}
		switch kind, body := b[0], b[1:size-2]; {
		case kind == extName:
			h.name = string(body)
		case kind == extDirectory:
			h.directory = strings.TrimSuffix(string(body), "\xff") + "\xff"
		case kind == extComment, kind == extAmigaComment:
			h.Comment = string(body)
		case len(body) < 2:
		case kind == extCRC:
			h.crcAt = len(h.raw) - size + 1
		case kind == extAttributes:
			h.attributes = le16(body)
		case kind == extUnixMode:
			h.unixMode = le16(body)
		}
	}
	return errors.New("it has too many extensions")
}

// finish works out the File from the fields as they were stored.
func (h *header) finish() {
	name, comment, found := strings.Cut(h.name, "\x00") // the Amiga's place for a comment
	if found {
		h.Comment = comment
	}
	if h.Level == 0 {
		name = strings.ReplaceAll(name, `\`, "/")
	}
	path := strings.ReplaceAll(h.directory, "\xff", "/") + name
	const typeMask, typeLink, ownerWrite = 0o170000, 0o120000, 0o200
	if h.unixMode&typeMask == typeLink {
		path, h.Link, _ = strings.Cut(path, "|")
	}
	h.IsDir = h.Link == "" && (h.Method == "-lhd-" || strings.HasSuffix(path, "/") && h.Size == 0)
	h.Path = strings.TrimSuffix(path, "/")

	const writeProtected = 1 << 2
	switch {
	case h.system == systemAmiga, h.system == 0:
		h.Protection = uint32(h.attributes)
	case h.unixMode != 0 && h.unixMode&ownerWrite == 0:
		h.Protection = writeProtected
	}
}

// dosTime decodes an MS-DOS date and time.
func dosTime(stamp int64) time.Time {
	field := func(shift, bits int) int { return int(stamp >> shift & (1<<bits - 1)) }
	return time.Date(1980+field(25, 7), time.Month(max(field(21, 4), 1)), max(field(16, 5), 1),
		field(11, 5), field(5, 6), 2*field(0, 5), 0, time.UTC)
}
