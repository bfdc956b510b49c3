package disktool

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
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
	buffer    []byte
	importer  *host.Importer // for the directory that is being filled, if it can have one
	done, all Totals

	copies map[vfs.Key]vfs.Key
	made   map[vfs.Key]string // the names that this copy has given, or merged into
	later  []func() error     // hard links, whose targets must be there first
	dates  []func() error     // of directories, once nothing more changes in them
}

// A leftOut error concerns only one object.
type leftOut struct{ error }

func (e leftOut) Unwrap() error { return e.error }

// copy copies from to the name in dir, or its contents to dir if name is "".
func (d *Disk) copy(from, dir object, name string) (Totals, error) {
	to, err := dir.writable()
	if err != nil {
		return Totals{}, err
	}
	target, err := to.Volume()
	if err != nil {
		return Totals{}, err
	}
	c := copier{
		Disk: d, to: to, maxName: target.MaxName, buffer: make([]byte, 1<<20),
		copies: map[vfs.Key]vfs.Key{}, made: map[vfs.Key]string{},
	}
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
	if folder, isHost := c.to.(*hostFolder); isHost && fresh {
		importer, err := folder.Importer(dir.Key)
		if err != nil {
			return dir.fail(err)
		}
		defer importer.Close()
		c.importer = importer
	}
	for _, o := range c.entries(from) {
		if c.isImage(o) {
			continue
		}
		name := strings.TrimPrefix(o.path, from.below(""))
		c.checkAlias(from.Key, o)
		if !vfs.ValidName(name) { // as only a made-up disk can have
			foreign := latin1.Decode(name)
			name = vfs.ImportName(foreign)
			c.problem(aliasError(foreign, name))
		}
		if o.Link {
			c.later = append(c.later, func() error { return c.object(o, dir, name, false) })
		} else if err := c.tolerate(c.object(o, dir, name, fresh)); err != nil {
			return err
		}
	}
	return nil
}

// checkAlias tells of an object in dir that is copied under an alias.
func (d *Disk) checkAlias(dir vfs.Key, o object) {
	if names, ok := o.fs.(vfs.Aliaser); ok && strings.Contains(o.name(), "~") {
		if foreign, aliased := names.ForeignName(dir, o.name()); aliased {
			d.problem(aliasError(foreign, o.path))
		}
	}
}

func aliasError(foreign, alias string) error {
	return fmt.Errorf("%q has become %s, since an Amiga cannot have that name, or not twice", foreign, latin1.Decode(alias))
}

func (c *copier) object(from, dir object, name string, fresh bool) error {
	if err := context.Cause(c.ctx); err != nil {
		return err
	}
	made := dir.place(name)
	made.Kind = from.Kind
	info, err := from.fs.Stat(from.Key)
	if err != nil {
		return leftOut{from.fail(err)}
	}
	if err := checkName(name, c.maxName); err != nil {
		return leftOut{made.fail(err)}
	}
	// A folder of the host can keep both of two names that differ in case.
	var old *object
	if _, onHost := c.to.(*hostFolder); !fresh || !onHost {
		if old, err = c.inTheWay(dir, name); err != nil {
			return err
		}
	}
	merging := from.Kind == vfs.KindDir && !from.Link
	switch {
	case old == nil && merging:
		if made.Key, err = c.to.Mkdir(dir.Key, name); err != nil {
			return c.failure(made, err)
		}
		c.dates = append(c.dates, func() error { return c.failure(made, c.to.SetMeta(made.Key, info.Meta)) })
	case old == nil:
		made.Key, err = c.newLeaf(from, info, dir.Key, name)
	case merging && old.Kind == vfs.KindDir:
		made.Key = old.Key
	case merging || old.Kind == vfs.KindDir:
		return leftOut{made.fail(errors.New("a file and a directory have this name"))}
	case c.isImage(*old):
		return leftOut{made.fail(errors.New("it is the disk that is being read, and is not replaced"))}
	case !c.options.Force:
		return leftOut{made.fail(errors.New("it exists; --force replaces it"))}
	default:
		made.Key, err = c.beside(from, info, dir.Key, name, old)
	}
	if err != nil {
		return c.failure(made, err)
	}
	if !from.Link {
		c.copies[from.Key], c.made[made.Key] = made.Key, name
	}
	c.count(from)
	if merging {
		return c.contents(from, made, old == nil)
	}
	return nil
}

// inTheWay returns what has a name already, or nil. Not even --force lets one file
// take the place of another whose name is only alike.
func (c *copier) inTheWay(dir object, name string) (*object, error) {
	there, err := dir.child(name)
	if vfs.Code(err) == vfs.ErrNotFound {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	if folder, onHost := c.to.(*hostFolder); onHost {
		switch file, err := folder.HostFile(there.Key); {
		case err == nil && file.Mode()&(fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0:
			return nil, leftOut{there.fail(errors.New("it is not a plain file"))}
		case there.Kind != vfs.KindDir && c.options.Force && !folder.HasExactly(dir.Key, name):
			return nil, nil
		}
	}
	if twin, ours := c.made[there.Key]; ours && !there.Link {
		return nil, leftOut{there.fail(fmt.Errorf("it is left out, since here it has the same name as %s", latin1.Decode(twin)))}
	}
	return &there, nil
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
func (c *copier) failure(made object, err error) error {
	if _, minor := errors.AsType[leftOut](err); minor || err == nil || errors.Is(err, context.Cause(c.ctx)) {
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
	c.done.Bytes += int64(bytes)
	if c.options.Progress != nil {
		c.options.Progress(c.done, c.all)
	}
}
