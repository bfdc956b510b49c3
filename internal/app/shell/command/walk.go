package command

import (
	"iter"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/dos/pattern"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// maxDepth ends a walk round a loop of links that the handler does not show.
const maxDepth = 64

// An object is a file or directory, with the path by which it was reached.
type object struct {
	dos.FileInfo
	path  string
	depth int // directories entered since the match
}

func (o object) isDir() bool { return o.Type > 0 && o.Type != abi.ST_SOFTLINK }

// enterable reports whether ALL goes into o. It follows no links.
func (o object) enterable() bool { return o.isDir() && o.Type != abi.ST_LINKDIR }

func (c *call) stat(name string) (object, error) {
	info, err := c.dos.Stat(name)
	return object{FileInfo: info, path: name}, err
}

func (c *call) isDir(name string) bool {
	o, err := c.stat(name)
	return err == nil && o.isDir()
}

func (c *call) isWild(name string) bool {
	return pattern.IsWild(name, c.dos.PatternFlags(pattern.NoCase))
}

func (c *call) compile(source string) (*pattern.Pattern, error) {
	p, err := pattern.Compile(source, c.dos.PatternFlags(pattern.NoCase))
	if err != nil {
		return nil, dos.ErrBadTemplate
	}
	return p, nil
}

// match returns the objects that a name or a pattern stands for.
func (c *call) match(name string) ([]object, error) {
	if !c.isWild(name) {
		o, err := c.stat(name)
		if err != nil {
			return nil, err
		}
		return []object{o}, nil
	}
	var objects []object
	for found, err := range c.dos.Match(name) {
		if err != nil {
			return nil, err
		}
		objects = append(objects, object{FileInfo: found.FileInfo, path: found.Path})
	}
	return objects, nil
}

// isStream reports whether name is on a device that has no files to look at.
func (c *call) isStream(name string) bool {
	volume, _, absolute := path.Volume(name)
	if name == "*" || latin1.EqualFold(volume, "NIL") || latin1.EqualFold(volume, "CONSOLE") {
		return true
	}
	entry := c.dos.EntryNamed(volume)
	return absolute && entry != 0 && entry.In(c.mem).Type.Get() == abi.DLT_DEVICE && !c.dos.IsFileSystem(name)
}

// exists reports whether there is such an object, and asks for no disk.
func (c *call) exists(name string) (found bool) {
	c.quietly(func() {
		_, err := c.stat(name)
		found = err == nil
	})
	return found
}

func (c *call) nameOf(lock dos.Lock) string {
	name, err := c.dos.PathOf(lock)
	if err != nil {
		return "???"
	}
	return name
}

// children returns what is in dir. The list is complete before the caller acts
// on it, so the caller may change the directory.
func (c *call) children(dir object) ([]object, error) {
	if dir.depth >= maxDepth {
		return nil, dos.ErrTooManyLevels
	}
	lock, err := c.dos.Lock(dir.path, abi.SHARED_LOCK)
	if err != nil {
		return nil, err
	}
	defer c.dos.UnLock(lock)
	var objects []object
	for info, err := range c.dos.Entries(lock) {
		if err == nil {
			err = c.checkBreak()
		}
		if err != nil {
			return nil, err
		}
		objects = append(objects, object{info, path.Join(dir.path, info.Name), dir.depth + 1})
	}
	return objects, nil
}

// tree yields each of objects and, with all, everything below it, each
// directory before its contents. It stops after an error.
func (c *call) tree(objects []object, all bool) iter.Seq2[object, error] {
	var visit func(objects []object, yield func(object, error) bool) bool
	visit = func(objects []object, yield func(object, error) bool) bool {
		for _, o := range objects {
			if err := c.checkBreak(); !yield(o, err) || err != nil {
				return false
			}
			if !all || !o.enterable() {
				continue
			}
			below, err := c.children(o)
			if err != nil {
				yield(o, err)
				return false
			}
			if !visit(below, yield) {
				return false
			}
		}
		return true
	}
	return func(yield func(object, error) bool) { visit(objects, yield) }
}

// sameObject reports whether two names lead to one file or directory.
func (c *call) sameObject(a, b string) bool {
	first, err := c.dos.Lock(a, abi.SHARED_LOCK)
	if err != nil {
		return false
	}
	defer c.dos.UnLock(first)
	second, err := c.dos.Lock(b, abi.SHARED_LOCK)
	if err != nil {
		return false
	}
	defer c.dos.UnLock(second)
	return c.dos.SameLock(first, second) == abi.LOCK_SAME
}

// isAmong reports whether an output is one of the inputs, which opening it would empty.
func (c *call) isAmong(output string, inputs []string) bool {
	return !c.isStream(output) && slices.ContainsFunc(inputs, func(input string) bool { return !c.isStream(input) && c.sameObject(input, output) })
}

// isOutput reports whether a file is what the command prints to.
func (c *call) isOutput(in file) bool {
	if !c.dos.IsBuiltIn(c.dos.FilePort(c.out.File)) { // another handler may not know the packet, and die of it
		return false
	}
	output, err := c.dos.DupLockFromFH(c.out.File)
	if err != nil {
		return false
	}
	defer c.dos.UnLock(output)
	input, err := c.dos.DupLockFromFH(in.File)
	defer c.dos.UnLock(input)
	return err == nil && c.dos.SameLock(input, output) == abi.LOCK_SAME
}

// fullName returns the absolute path of an object, or failing that its name.
func (c *call) fullName(name string) string {
	lock, err := c.dos.Lock(name, abi.SHARED_LOCK)
	if err != nil {
		return name
	}
	defer c.dos.UnLock(lock)
	return c.nameOf(lock)
}

func sortByName[T any](items []T, name func(T) string) {
	slices.SortStableFunc(items, func(a, b T) int { return compareFold(name(a), name(b)) })
}

func compareFold(a, b string) int { return strings.Compare(latin1.Fold(a), latin1.Fold(b)) }

func indent(columns int) string { return strings.Repeat(" ", columns) }

// asPrefix returns dir in the form that a name can be appended to.
func asPrefix(dir string) string { return strings.TrimSuffix(path.Join(dir, "x"), "x") }

// files returns the files that a pattern matches, or the name of a stream.
func (c *call) files(name string) ([]string, error) {
	if c.isStream(name) {
		return []string{name}, nil
	}
	objects, err := c.match(name)
	var names []string
	for _, o := range objects {
		if !o.isDir() || !c.isWild(name) {
			names = append(names, o.path)
		}
	}
	if err == nil && names == nil {
		err = dos.ErrNoMoreEntries
	}
	return names, err
}
