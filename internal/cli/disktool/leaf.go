package disktool

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

// newLeaf gives a large file of the host its name only when it is whole, in case
// amigo is killed. A small one is a single write.
func (c *copier) newLeaf(from object, info vfs.Info, dir vfs.Key, name string) (vfs.Key, error) {
	if _, onHost := c.to.(*hostFolder); onHost && info.Size > int64(len(c.buffer)) {
		return c.beside(from, info, dir, name, nil)
	}
	return c.leaf(from, info, dir, name)
}

// beside makes a leaf under another name, and gives it its own when it is whole. old,
// if not nil, has that name, and stays until then.
func (c *copier) beside(from object, info vfs.Info, dir vfs.Key, name string, old *object) (vfs.Key, error) {
	temporary := outfile.TemporaryName()
	key, err := c.leaf(from, info, dir, temporary)
	if err != nil {
		return 0, err
	}
	if old != nil {
		if err := c.unlink(c.to, dir, *old); err != nil {
			return 0, joinNew(err, c.to.Remove(dir, temporary))
		}
	}
	switch err := c.to.Rename(dir, temporary, dir, name); {
	case err == nil:
		return key, nil
	case old != nil: // which is gone, so the new one must stay
		return 0, fmt.Errorf("%w; the new file is beside it as %s", inWords(err), temporary)
	default:
		return 0, joinNew(err, c.to.Remove(dir, temporary))
	}
}

// leaf copies anything but a directory.
func (c *copier) leaf(from object, info vfs.Info, dir vfs.Key, name string) (vfs.Key, error) {
	if key, copied := c.copies[from.Key]; from.Link && copied {
		if err := c.to.Link(dir, name, key); vfs.Code(err) != vfs.ErrUnsupported {
			return key, err
		}
	}
	var (
		target string
		err    error
	)
	switch from.Kind {
	case vfs.KindFile:
		return c.file(from, info, dir, name)
	case vfs.KindSoftLink:
		target, err = from.fs.ReadLink(from.Key)
	case vfs.KindDir: // a hard link that cannot stay one
		target, err = from.ownPath()
		target = strings.Repeat("/", strings.Count(from.path, "/")) + target
	}
	if err != nil {
		return 0, leftOut{from.fail(err)}
	}
	return 0, c.to.Symlink(dir, name, target)
}

// file copies a file whole, or leaves nothing of it.
func (c *copier) file(from object, info vfs.Info, dir vfs.Key, name string) (vfs.Key, error) {
	in, err := from.fs.Open(from.Key)
	if err != nil {
		return 0, leftOut{from.fail(err)}
	}
	defer in.Close()
	fill := func(out io.WriterAt) error {
		for offset := int64(0); offset < info.Size; {
			if err := context.Cause(c.ctx); err != nil {
				return err
			}
			chunk := c.buffer[:min(info.Size-offset, int64(len(c.buffer)))]
			if n, err := in.ReadAt(chunk, offset); n < len(chunk) {
				return leftOut{from.fail(cmp.Or(err, io.ErrUnexpectedEOF))}
			}
			if _, err := out.WriteAt(chunk, offset); err != nil {
				return err
			}
			offset += int64(len(chunk))
			c.advance(len(chunk))
		}
		return nil
	}
	if c.importer != nil {
		return c.importer.Add(name, info.Meta, fill)
	}
	key, out, err := c.to.Create(dir, name)
	if err != nil {
		return 0, err
	}
	if err := cmp.Or(fill(out), out.Close()); err != nil {
		return 0, joinNew(err, c.to.Remove(dir, name))
	}
	return key, c.to.SetMeta(key, info.Meta)
}
