package archive

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// The records at the end of a ZIP file, of which only the fields that find the
// list of members have names.
type (
	zipEnd struct {
		Signature     [4]byte
		_             [3]uint16
		Count         uint16
		Size, Offset  uint32
		CommentLength uint16
	}
	zip64Locator struct {
		Signature [4]byte
		_         uint32
		Offset    int64
		Disks     uint32
	}
	zip64End struct {
		Signature           [4]byte
		_                   [7]uint32
		Count, Size, Offset int64
	}
)

const (
	entrySignature   = "PK\x01\x02"
	endSignature     = "PK\x05\x06"
	end64Signature   = "PK\x06\x06"
	locatorSignature = "PK\x06\x07"

	entrySize      = 46 // without its name, extra field and comment
	entryLengthsAt = 28 // of those three
	endSize        = 22
	end64Size      = 56
	locatorSize    = 20

	// batchSize is how much of the list is decoded at a time.
	batchSize = 32 << 10
)

// A zipCatalogue is a ZIP file's central directory. Package zip keeps all of one
// in memory, at several times its size, so it is shown a few entries at a time,
// as if they were the whole.
type zipCatalogue struct {
	file  *io.SectionReader // from where the archive's own offsets count
	start int64
	count uint16 // packers without ZIP64 let it overflow
}

func unreadable(cause error) error {
	return fmt.Errorf("the list of members cannot be read: %w", cause)
}

func decodeAt(r io.ReaderAt, offset int64, record any) bool {
	return offset >= 0 && binary.Read(io.NewSectionReader(r, offset, end64Size), binary.LittleEndian, record) == nil
}

func newZIPCatalogue(r io.ReaderAt, size int64) (catalogue, error) {
	tail := make([]byte, min(size, 65<<10))
	if n, err := r.ReadAt(tail, size-int64(len(tail))); n < len(tail) {
		return nil, unreadable(err)
	}
	found := bytes.LastIndex(tail[:max(len(tail)-endSize+len(endSignature), 0)], []byte(endSignature))
	at := size - int64(len(tail)-found)
	var end zipEnd
	if found < 0 || !decodeAt(r, at, &end) {
		return nil, unreadable(zip.ErrFormat)
	}
	list := zip64End{Count: int64(end.Count), Size: int64(end.Size), Offset: int64(end.Offset)}
	var locator zip64Locator
	if decodeAt(r, at-locatorSize, &locator) && string(locator.Signature[:]) == locatorSignature {
		var wide zip64End
		if decodeAt(r, locator.Offset, &wide) && string(wide.Signature[:]) == end64Signature {
			at, list = locator.Offset, wide
		}
	}
	if list.Offset < 0 || list.Size < 0 || list.Size > at {
		return nil, unreadable(zip.ErrFormat)
	}
	// Something may have been put before the archive, or taken from there.
	base := at - list.Size - list.Offset
	var signature [4]byte
	if base > 0 && decodeAt(r, list.Offset, &signature) && string(signature[:]) == entrySignature {
		base = 0
	}
	return &zipCatalogue{io.NewSectionReader(r, base, size-base), list.Offset, uint16(list.Count)}, nil
}

// appendEntry reads an entry of the list onto batch, and reports whether there was one.
func appendEntry(batch []byte, r io.Reader) ([]byte, bool) {
	var fixed [entrySize]byte
	if _, err := io.ReadFull(r, fixed[:]); err != nil || !bytes.HasPrefix(fixed[:], []byte(entrySignature)) {
		return batch, false
	}
	rest := 0
	for i := range 3 {
		rest += int(binary.LittleEndian.Uint16(fixed[entryLengthsAt+2*i:]))
	}
	longer := slices.Grow(append(batch, fixed[:]...), rest)[:len(batch)+entrySize+rest]
	if _, err := io.ReadFull(r, longer[len(batch)+entrySize:]); err != nil {
		return batch, false
	}
	return longer, true
}

func (c *zipCatalogue) from(offset int64) io.Reader {
	return io.NewSectionReader(c.file, offset, math.MaxInt64)
}

func (c *zipCatalogue) each(visit func(member) error) error {
	var (
		list    = bufio.NewReaderSize(c.from(c.start), batchSize)
		batch   []byte
		offsets []int64
		count   uint16
	)
	for offset, more := c.start, true; more; offset += int64(len(batch)) {
		batch, offsets = batch[:0], offsets[:0]
		for more && len(batch) < batchSize {
			at := offset + int64(len(batch))
			batch, more = appendEntry(batch, list)
			if more {
				offsets = append(offsets, at)
			}
		}
		files, err := c.decode(batch, len(offsets))
		if err != nil {
			return err
		}
		for i, file := range files {
			if err := visit(zipMember(file, offsets[i])); err != nil {
				return err
			}
			count++
		}
	}
	if count != c.count {
		return unreadable(errors.New("a part of it is damaged or missing"))
	}
	return nil
}

func (c *zipCatalogue) at(offset int64) (member, error) {
	entry, _ := appendEntry(nil, c.from(offset)) // without one, decode fails
	files, err := c.decode(entry, 1)
	if err != nil {
		return member{}, err
	}
	return zipMember(files[0], offset), nil
}

// decode has package zip read the archive with a new list after its end.
func (c *zipCatalogue) decode(entries []byte, count int) ([]*zip.File, error) {
	start, size := c.file.Size(), int64(len(entries))
	view := &extended{file: c.file, more: entries}
	for _, record := range []any{
		zip64End{Signature: [4]byte([]byte(end64Signature)), Count: int64(count), Size: size, Offset: start},
		zip64Locator{Signature: [4]byte([]byte(locatorSignature)), Offset: start + size, Disks: 1},
		zipEnd{Signature: [4]byte([]byte(endSignature)), Count: math.MaxUint16},
	} {
		var err error
		view.more, err = binary.Append(view.more, binary.LittleEndian, record)
		if err != nil {
			return nil, err
		}
	}
	archive, err := zip.NewReader(view, start+int64(len(view.more)))
	view.more = nil                                         // an open member would hold on to it
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // add sees to those
		return nil, unreadable(err)
	}
	if len(archive.File) != count {
		return nil, unreadable(zip.ErrFormat)
	}
	return archive.File, nil
}

// extended is a file with more bytes after its end.
type extended struct {
	file *io.SectionReader
	more []byte
}

func (e *extended) ReadAt(p []byte, offset int64) (int, error) {
	n, err := e.file.ReadAt(p, offset)
	past := offset + int64(n) - e.file.Size()
	if n == len(p) || past < 0 {
		return n, err
	}
	more, err := bytes.NewReader(e.more).ReadAt(p[n:], past)
	return n + more, err
}
