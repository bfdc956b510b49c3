package archive

import (
	"io"

	"github.com/amigo-runtime/amigo/internal/format/lha"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

type lhaCatalogue struct {
	file io.ReaderAt
	size int64
}

func newLhACatalogue(r io.ReaderAt, size int64) (catalogue, error) { return lhaCatalogue{r, size}, nil }

func (c lhaCatalogue) each(visit func(member) error) error {
	for file, err := range lha.Files(c.file, c.size) {
		if err != nil {
			return err
		}
		if err := visit(lhaMember(file)); err != nil {
			return err
		}
	}
	return nil
}

func (c lhaCatalogue) at(offset int64) (member, error) {
	file, err := lha.FileAt(c.file, offset, c.size)
	if err != nil {
		return member{}, err
	}
	return lhaMember(file), nil
}

func lhaMember(file *lha.File) member {
	m := member{offset: file.Offset, path: file.Path, unix: file.Unix, open: file.Open}
	m.link = func() (string, error) { return file.Link, nil }
	m.Protection, m.Date, m.Comment = file.Protection, vfs.DateOf(file.Modified), file.Comment
	switch {
	case file.IsDir:
		m.Kind = vfs.KindDir
	case file.Link != "":
		m.Kind = vfs.KindSoftLink
	default:
		m.Size = file.Size
	}
	return m
}
