package disktool

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/host"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Totals count what was copied.
type Totals struct {
	Files       int   `json:"files"`
	Directories int   `json:"directories"`
	Bytes       int64 `json:"bytes"`
}

func (t *Totals) add(o object, info vfs.Info) {
	if o.Kind == vfs.KindDir {
		t.Directories++
	} else {
		t.Files++
	}
	if !o.Link {
		t.Bytes += info.Size
	}
}

// A copier copies a tree from one file system to another. What cannot be read,
// or given its name, is reported and left out; any other failure ends the copy.
type copier struct {
	*Disk
	to        vfs.WritableFS
	maxName   int
	skip      string // a path not to copy
	buffer    []byte
	importer  *host.Importer // for the directory that is being filled, if it can have one
	done, all Totals

	copies map[vfs.Key]vfs.Key
	later  []func() error // hard links, whose targets must be there first
	dates  []func() error // of directories, once nothing more changes in them
}

// A leftOut error concerns only one object.
type leftOut struct{ error }

// copy copies from to the name in dir, or its contents to dir if name is "".
func (d *Disk) copy(from, dir object, name, skip string) (Totals, error) {
	to, err := dir.writable()
	if err != nil {
		return Totals{}, err
	}
	target, err := to.Volume()
	if err != nil {
		return Totals{}, err
	}
	c := copier{Disk: d, to: to, maxName: target.MaxName, skip: skip, buffer: make([]byte, 1<<20), copies: map[vfs.Key]vfs.Key{}}
	from.Link = false // what is asked for by name is copied, even through a link
	if d.options.Progress != nil {
		d.walk(from, c.all.add)
	}
	if name == "" {
		names, unknown := to.List(dir.Key)
		err = c.contents(from, dir, unknown == nil && len(names) == 0)
	} else {
		err = c.object(from, dir, name, false)
	}
	for _, step := range append(c.later, c.dates...) {
		if err == nil {
			err = c.tolerate(step())
		}
	}
	return c.done, err
}

func (c *copier) tolerate(err error) error {
	if minor, ok := errors.AsType[leftOut](err); ok {
		c.problem(minor.error)
		return nil
	}
	return err
}

// contents copies what is in a directory. Nothing in a fresh one is in the way.
func (c *copier) contents(from, dir object, fresh bool) error {
	outer := c.importer
	defer func() { c.importer = outer }()
	c.importer = nil
	if folder, isHost := c.to.(*host.FS); isHost && fresh {
		importer, err := folder.Importer(dir.Key)
		if err != nil {
			return dir.fail(err)
		}
		defer importer.Close()
		c.importer = importer
	}
	for _, o := range c.entries(from) {
		if o.path == c.skip {
			continue
		}
		name := strings.TrimPrefix(o.path, from.below(""))
		if !vfs.ValidName(name) { // as only a made-up disk can have
			name = vfs.ImportName(latin1.Decode(name))
		}
		if o.Link {
			c.later = append(c.later, func() error { return c.object(o, dir, name, false) })
		} else if err := c.tolerate(c.object(o, dir, name, fresh)); err != nil {
			return err
		}
	}
	return nil
}

func (c *copier) object(from, dir object, name string, fresh bool) error {
	made := object{fs: c.to, path: dir.below(name), Entry: vfs.Entry{Kind: from.Kind}}
	info, err := from.fs.Stat(from.Key)
	if err != nil {
		return leftOut{from.fail(err)}
	}
	if err := checkName(name, c.maxName); err != nil {
		return leftOut{made.fail(err)}
	}
	var old *object
	if !fresh {
		if there, err := dir.child(name); err == nil {
			old = &there
		} else if vfs.Code(err) != vfs.ErrNotFound {
			return err
		}
	}
	merging := from.Kind == vfs.KindDir && !from.Link
	switch {
	case old == nil && merging:
		if made.Key, err = c.to.Mkdir(dir.Key, name); err != nil {
			return failure(made, err)
		}
		c.dates = append(c.dates, func() error { return made.fail(c.to.SetMeta(made.Key, info.Meta)) })
	case old == nil:
		made.Key, err = c.leaf(from, info, dir.Key, name)
	case merging && old.Kind == vfs.KindDir:
		made.Key = old.Key
	case merging || old.Kind == vfs.KindDir:
		return leftOut{made.fail(errors.New("a file and a directory have this name"))}
	case !c.options.Force:
		return leftOut{made.fail(errors.New("it exists; --force replaces it"))}
	default:
		made.Key, err = c.replace(from, info, dir.Key, *old, name)
	}
	if err != nil {
		return failure(made, err)
	}
	if !from.Link {
		c.copies[from.Key] = made.Key
	}
	if c.count(from); merging {
		return c.contents(from, made, old == nil)
	}
	return nil
}

func checkName(name string, longest int) error {
	if len(name) > longest {
		return fmt.Errorf("a name on this volume may have %d characters at most", longest)
	}
	if !vfs.ValidName(name) {
		return vfs.ErrInvalidName
	}
	return nil
}

// failure decides whether an error in making an object ends the copy.
func failure(made object, err error) error {
	if _, minor := errors.AsType[leftOut](err); minor {
		return err
	}
	switch vfs.Code(err) {
	case vfs.ErrExists, vfs.ErrInvalidName, vfs.ErrTooLarge, vfs.ErrUnsupported:
		return leftOut{made.fail(err)}
	default:
		return made.fail(err)
	}
}

func (c *copier) count(o object) {
	c.done.add(o, vfs.Info{})
	c.advance(0)
}

func (c *copier) advance(bytes int) {
	if c.done.Bytes += int64(bytes); c.options.Progress != nil {
		c.options.Progress(c.done, c.all)
	}
}

// replace keeps the old file until the new one is whole.
func (c *copier) replace(from object, info vfs.Info, dir vfs.Key, old object, name string) (vfs.Key, error) {
	temporary := fmt.Sprintf("%08x.new", rand.Uint32())
	key, err := c.leaf(from, info, dir, temporary)
	if err != nil {
		return 0, err
	}
	if err := c.unlink(c.to, dir, old); err != nil {
		return 0, errors.Join(err, c.to.Remove(dir, temporary))
	}
	return key, c.to.Rename(dir, temporary, dir, name)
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
		return 0, errors.Join(err, c.to.Remove(dir, name))
	}
	return key, c.to.SetMeta(key, info.Meta)
}
