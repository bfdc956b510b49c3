package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// The systems that a ZIP member can say it is from.
const (
	fromDOS   = 0
	fromAmiga = 1
)

func isZIP(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

func (f *FS) readZIP(r io.ReaderAt, size int64) error {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // add sees to those
		return fmt.Errorf("the list of members cannot be read: %w", err)
	}
	for _, file := range archive.File {
		m := member{path: file.Name, open: func() (io.Reader, error) { return openZIP(file) }}
		m.Size, m.Date, m.Comment = int64(file.UncompressedSize64), vfs.DateOf(file.Modified), file.Comment
		if utf8.ValidString(m.Comment) {
			m.Comment, _ = latin1.Encode(m.Comment)
		}
		switch file.CreatorVersion >> 8 {
		case fromAmiga:
			const permits = 0x0f // ZIP sets these four where the Amiga clears them
			m.Protection = file.ExternalAttrs>>16&0xff ^ permits
		case fromDOS:
			m.path = strings.ReplaceAll(m.path, `\`, "/")
		}
		switch mode := file.Mode(); {
		case mode.IsDir() || strings.HasSuffix(m.path, "/"):
			m.Kind = vfs.KindDir
		case mode&fs.ModeSymlink != 0:
			if m.link, err = readZIPLink(file); err != nil {
				f.warn(fmt.Errorf("%.80q: %w", m.path, err))
				continue
			}
			m.Kind = vfs.KindSoftLink
		case mode.Perm()&0o600 == 0o400:
			m.Protection |= vfs.DenyWrite
		}
		f.add(m)
	}
	return nil
}

func openZIP(file *zip.File) (io.Reader, error) {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		return nil, errors.New("it is encrypted")
	}
	r, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, fmt.Errorf("ZIP method %d is not supported", file.Method)
	}
	return r, err
}

func readZIPLink(file *zip.File) (string, error) {
	const longest = 1024
	r, err := openZIP(file)
	if err != nil {
		return "", err
	}
	target, err := io.ReadAll(io.LimitReader(r, longest))
	return string(target), err
}
