// Package lha reads LhA archives: header levels 0 to 2, and the methods lh0,
// lh1 and lh4 to lh7. Names and comments are Latin-1 bytes, as on the Amiga.
package lha

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/lzh"
)

// A File is one member of an archive.
type File struct {
	// Path has "/" between its parts. It is the archive's word, and may
	// hold anything, such as "..".
	Path       string
	Comment    string
	Link       string // the target, if this is a Unix symbolic link
	IsDir      bool
	Size       int64
	Protection uint32 // Amiga protection bits
	// Modified is what the packer's clock showed. Archives name no time
	// zone, so it is given as UTC.
	Modified time.Time
	Method   string // such as "-lh5-"
	Level    int
	CRC      uint16
	Unix     bool  // it was packed on Unix
	Offset   int64 // of its header

	packed *io.SectionReader
}

// Detect reports whether a file that starts with head is an LhA archive.
func Detect(head []byte) bool {
	return len(head) > offsetLevel && head[2] == '-' && head[3] == 'l' && head[6] == '-' && head[offsetLevel] <= 3
}

// Files lists an archive of size bytes. If it is damaged, the error follows the
// members before the damage.
func Files(r io.ReaderAt, size int64) iter.Seq2[*File, error] {
	return func(yield func(*File, error) bool) {
		for at := int64(0); at < size; {
			file, next, err := readHeader(r, at, size)
			if err != nil {
				yield(nil, fmt.Errorf("header at byte %d: %w", at, err))
			}
			if file == nil || !yield(file, nil) {
				return
			}
			at = next
		}
	}
}

// FileAt returns the member that has this [File.Offset].
func FileAt(r io.ReaderAt, offset, size int64) (*File, error) {
	file, _, err := readHeader(r, offset, size)
	if file == nil {
		return nil, fmt.Errorf("header at byte %d: %w", offset, cmp.Or(err, errShortHeader))
	}
	return file, nil
}

// Open returns the file's contents. The read that reaches their end fails
// if they do not match the CRC.
func (f *File) Open() (io.Reader, error) {
	packed := io.NewSectionReader(f.packed, 0, f.packed.Size())
	var unpacked io.Reader = packed
	if f.Method != "-lh0-" && f.Method != "-lz4-" && f.Size > 0 {
		tokens := newTokenizer(f.Method)
		if tokens == nil {
			return nil, fmt.Errorf("the packing method %q is not supported", f.Method)
		}
		unpacked = &expander{
			in:     lzh.NewBits(bufio.NewReader(packed)),
			tokens: tokens,
			window: lzh.NewWindow(windowSize, ' '),
		}
	}
	return &verifier{src: unpacked, left: f.Size, want: f.CRC}, nil
}

// A verifier ends a stream at its stated size, and checks its CRC.
type verifier struct {
	src       io.Reader
	left      int64
	crc, want uint16
}

func (v *verifier) Read(p []byte) (int, error) {
	if v.left == 0 {
		return 0, io.EOF
	}
	n, err := io.ReadFull(v.src, p[:min(int64(len(p)), v.left)])
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return n, err
	}
	v.crc = lzh.CRC(v.crc, p[:n])
	if v.left == int64(n) && v.crc != v.want {
		return 0, fmt.Errorf("the CRC is %04x, but should be %04x", v.crc, v.want)
	}
	v.left -= int64(n)
	return n, nil
}
