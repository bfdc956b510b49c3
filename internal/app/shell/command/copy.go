package command

import (
	"cmp"
	"io"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
)

// A copier is one run of Copy.
type copier struct {
	*call
	destination string
	quiet       bool
	worst       result
	made        map[int32]string // the paths of the copies so far, by their locks' keys
}

func (c *call) copy() (r result) {
	if !c.args.Bool("NOREQ") {
		return c.copySources()
	}
	c.quietly(func() { r = c.copySources() })
	return r
}

func (c *call) copySources() result {
	cp := copier{call: c, destination: c.args.String("TO"), quiet: c.args.Bool("QUIET"), made: map[int32]string{}}
	sources := c.args.Strings("FROM")
	if len(sources) == 0 {
		sources = []string{""}
	}
	for _, source := range sources {
		if err := cp.source(source, len(sources) == 1); err != nil {
			return c.fail(err)
		}
	}
	return cp.worst
}

// source copies what one FROM argument names. It returns only the errors that
// end the command.
func (c *copier) source(name string, only bool) error {
	if c.isWild(name) {
		objects, err := c.match(name)
		if err != nil {
			return err
		}
		return c.into(c.destination, objects, 0)
	}
	if c.isStream(name) {
		// It has no name to keep and nothing to clone.
		return c.file(object{path: name}, c.destination, "")
	}
	o, err := c.stat(name)
	switch {
	case err != nil:
		c.problem(abi.RETURN_FAIL, err, "Can't open %s for input", name)
		return nil
	case o.isDir():
		objects, err := c.children(o)
		if err != nil {
			return err
		}
		return c.into(c.destination, objects, 0)
	case !only:
		return c.into(c.destination, []object{o}, 0)
	case c.isDir(c.destination):
		return c.file(o, path.Join(c.destination, o.Name), "")
	}
	return c.file(o, c.destination, "")
}

// into copies objects into a directory, which it makes if need be.
func (c *copier) into(dir string, objects []object, level int) error {
	margin := indent(3 + 8*level)
	target := func(o object) string { return path.Join(dir, o.Name) }
	switch o, err := c.stat(dir); {
	case c.isStream(dir):
		target = func(object) string { return dir } // a device, such as NIL:
	case err == nil && !o.isDir():
		c.problem(abi.RETURN_FAIL, dos.ErrObjectWrongType, "Destination %s is not a directory", dir)
		return nil
	case err != nil:
		if err := c.createDir(dir); err != nil {
			c.problem(abi.RETURN_FAIL, err, "Can't create directory %s", dir)
			return nil
		}
		c.say("   " + dir + "   [created]\n")
	}
	for _, o := range objects {
		err := c.checkBreak()
		switch {
		case err != nil:
		case o.isDir():
			err = c.directory(o, target(o), level)
		default:
			err = c.file(o, target(o), margin+o.Name+"..copied.\n")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *copier) directory(o object, to string, level int) error {
	heading := indent(8+8*level) + o.Name + " (Dir)"
	if !c.args.Bool("ALL") || !o.enterable() || c.sameObject(o.path, c.destination) {
		c.say(heading + "\n")
		return nil
	}
	objects, err := c.children(o)
	if err != nil {
		return err
	}
	created := c.createDir(to) == nil
	if created {
		heading += "   [created]"
	}
	c.say(heading + "\n")
	err = c.into(to, objects, level+1)
	if created {
		c.clone(o, to)
	}
	return err
}

// file copies one file, and says done if that worked.
func (c *copier) file(o object, to, done string) error {
	in, err := c.open(o.path, abi.MODE_OLDFILE)
	if err != nil {
		c.problem(abi.RETURN_FAIL, err, "Can't open %s for input", o.path)
		return nil
	}
	defer in.discard()
	if twin := c.twinOf(to); twin != "" {
		c.errorf("Can't copy %s - %s has the same name there\n", o.path, twin)
		c.worst = worse(c.worst, result{abi.RETURN_FAIL, dos.ErrObjectExists})
		return nil
	}
	out, err := c.open(to, abi.MODE_NEWFILE)
	if err != nil {
		c.problem(abi.RETURN_WARN, err, "Can't open %s for output", to)
		return nil
	}
	_, err = io.Copy(out, in)
	if err := cmp.Or(err, out.Close()); err != nil {
		if c.removeHalf(to) {
			c.errorf("Destination file \"%s\" removed.\n", to)
		}
		return err
	}
	if o.Name != "" {
		c.clone(o, to)
	}
	if key, ok := c.keyOf(to); ok {
		c.made[key] = to
	}
	c.say(done)
	return nil
}

// twinOf returns the copy, made under another name, that one at this path would
// replace. The source may tell names apart by their case, or by more characters
// than the destination has.
func (c *copier) twinOf(to string) string {
	if len(c.made) == 0 {
		return ""
	}
	if key, ok := c.keyOf(to); ok {
		if twin, made := c.made[key]; made && twin != to && c.sameObject(twin, to) {
			return twin
		}
	}
	return ""
}

// keyOf returns what a file's handler knows it by, which need not be unique.
func (c *copier) keyOf(name string) (key int32, ok bool) {
	if c.isStream(name) {
		return 0, false
	}
	lock, err := c.dos.Lock(name, abi.SHARED_LOCK)
	if err != nil {
		return 0, false
	}
	defer c.dos.UnLock(lock)
	return lock.In(c.mem).Key.Get(), true
}

// clone gives the copy the attributes asked for, as far as its handler can.
func (c *copier) clone(o object, to string) {
	all := c.args.Bool("CLONE")
	if all || c.args.Bool("COM") {
		_ = c.dos.SetComment(to, o.Comment)
	}
	if !c.args.Bool("NOPRO") {
		_ = c.dos.SetProtection(to, o.Protection&^abi.FIBF_ARCHIVE)
	}
	if all || c.args.Bool("DATES") {
		_ = c.dos.SetDate(to, o.Date)
	}
}

func (c *copier) say(text string) {
	if !c.quiet {
		c.print(text)
	}
}

// problem reports a failure after which Copy goes on.
func (c *copier) problem(code int32, err error, format, name string) {
	c.errorf(format+" - %v\n", name, err)
	if code == abi.RETURN_WARN {
		err = nil
	}
	c.worst = worse(c.worst, result{code, err})
}
