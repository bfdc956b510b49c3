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
	fromUnix  = 3
	fromMacOS = 19
)

func isZIP(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

func zipMember(file *zip.File, offset int64) member {
	m := member{offset: offset, path: file.Name}
	m.open = func() (io.Reader, error) { return openZIP(file) }
	m.link = func() (string, error) { return readZIPLink(file) }
	m.Size, m.Date, m.Comment = int64(file.UncompressedSize64), vfs.DateOf(file.Modified), file.Comment
	if utf8.ValidString(m.Comment) {
		m.Comment = latin1.Lossy(m.Comment)
	}
	switch file.CreatorVersion >> 8 {
	case fromAmiga:
		const permits = 0x0f // ZIP sets these four where the Amiga clears them
		m.Protection = file.ExternalAttrs>>16&0xff ^ permits
	case fromDOS:
		m.path = strings.ReplaceAll(m.path, `\`, "/")
	case fromUnix, fromMacOS:
		m.unix = true
	}
	switch mode := file.Mode(); {
	case mode.IsDir() || strings.HasSuffix(m.path, "/"):
		m.Kind = vfs.KindDir
		if file.CompressedSize64 == 0 { // some packers give a folder the size that Unix does
			m.Size = 0
		}
	case mode&fs.ModeSymlink != 0:
		m.Kind = vfs.KindSoftLink
	case mode.Perm()&0o600 == 0o400:
		m.Protection |= vfs.DenyWrite
	}
	file.Name, file.Comment, file.Extra = "", "", nil // an open member would hold on to them
	return m
}

func openZIP(file *zip.File) (io.ReadCloser, error) {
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
	if file.UncompressedSize64 > longest {
		return "", fmt.Errorf("the target of a link may have %d bytes at most", longest)
	}
	r, err := openZIP(file)
	if err != nil {
		return "", err
	}
	defer r.Close()
	target, err := io.ReadAll(r)
	return string(target), err
}
