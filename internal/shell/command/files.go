package command

import (
	"errors"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

func (c *call) delete() result {
	var worst result
	found := false
	for _, name := range c.args.Strings("FILE") {
		objects, err := c.match(name)
		if err != nil && !errors.Is(err, dos.ErrObjectNotFound) {
			return c.fail(err)
		}
		for _, o := range objects {
			found = true
			r := c.deleteObject(o)
			if errors.Is(r.reason, dos.ErrBreak) {
				return c.fail(r.reason)
			}
			worst = worse(worst, r)
		}
	}
	if !found {
		return c.complain(abi.RETURN_WARN, "No file to delete")
	}
	return worst
}

func (c *call) deleteObject(o object) result {
	if err := c.checkBreak(); err != nil {
		return result{abi.RETURN_FAIL, err}
	}
	// A link goes at the first try, so what it leads to is never emptied.
	err := c.remove(o)
	var worst result
	if o.enterable() && c.args.Bool("ALL") && err != nil && (errors.Is(err, dos.ErrDirectoryNotEmpty) || c.isOwnName(o.path)) {
		if worst = c.empty(o); errors.Is(worst.reason, dos.ErrBreak) {
			return worst
		}
		err = c.remove(o)
	}
	if err != nil {
		c.errorf("%s  Not Deleted: %v\n", o.path, err)
		return result{abi.RETURN_FAIL, err}
	}
	if !c.args.Bool("QUIET") {
		c.printf("%s  Deleted\n", o.path)
	}
	return worst
}

// isOwnName reports whether name is not a link.
func (c *call) isOwnName(name string) bool {
	base := path.Base(name)
	return base == "" || latin1.EqualFold(c.fullName(name), path.Join(c.fullName(path.Dir(name)), base))
}

func (c *call) remove(o object) error {
	err := c.dos.DeleteFile(o.path)
	if errors.Is(err, dos.ErrDeleteProtected) && c.args.Bool("FORCE") && c.dos.SetProtection(o.path, 0) == nil {
		err = c.dos.DeleteFile(o.path)
	}
	return err
}

// empty deletes all that is in a directory.
func (c *call) empty(dir object) (worst result) {
	objects, err := c.children(dir)
	if err != nil {
		return result{abi.RETURN_FAIL, err}
	}
	for _, o := range objects {
		r := c.deleteObject(o)
		if errors.Is(r.reason, dos.ErrBreak) {
			return r
		}
		worst = worse(worst, r)
	}
	return worst
}

func (c *call) makeDir() result {
	names := c.args.Strings("NAME")
	if len(names) == 0 {
		return c.complain(abi.RETURN_FAIL, "No name given")
	}
	var worst result
	for _, name := range names {
		if _, err := c.stat(name); err == nil {
			worst = c.complain(abi.RETURN_ERROR, "%s already exists", name)
		} else if err := c.createDir(name); err != nil {
			worst = c.failWith(abi.RETURN_ERROR, err, "Can't create directory %s", name)
		}
	}
	return worst
}

func (c *call) createDir(name string) error {
	lock, err := c.dos.CreateDir(name)
	if err == nil {
		c.dos.UnLock(lock)
	}
	return err
}

func (c *call) makeLink() result {
	from, to := c.args.String("FROM"), c.args.String("TO")
	lock, err := c.dos.Lock(to, abi.SHARED_LOCK)
	if err != nil {
		return c.fail(err)
	}
	defer c.dos.UnLock(lock)
	if c.isDir(to) {
		if !c.args.Bool("FORCE") {
			return c.complain(abi.RETURN_FAIL, "Links to directories require use of the FORCE keyword")
		}
		if contains(c.nameOf(lock), c.fullName(path.Dir(from))) {
			return c.complain(abi.RETURN_FAIL, "Link loop from %s to %s not allowed", from, to)
		}
	}
	return c.fail(c.dos.MakeLink(from, uint32(lock), false))
}

// contains reports whether the absolute path inner is outer or lies below it.
func contains(outer, inner string) bool {
	return strings.HasPrefix(latin1.Fold(asPrefix(inner)), latin1.Fold(asPrefix(outer)))
}

func (c *call) rename() result {
	sources, to := c.args.Strings("FROM"), c.args.String("TO")
	refuse := func(from, to string, err error) result {
		c.errorf("Can't rename %s as %s because %v\n", from, to, err)
		return result{abi.RETURN_FAIL, err}
	}
	if len(sources) == 1 && !c.isWild(sources[0]) {
		from := sources[0]
		if c.isDir(to) && !c.sameObject(from, to) {
			to = path.Join(to, path.Base(from))
		}
		if err := c.dos.Rename(from, to); err != nil {
			return refuse(from, to, err)
		}
		return result{}
	}
	var objects []object
	for _, source := range sources {
		matches, err := c.match(source)
		if err == nil && matches == nil {
			err = dos.ErrObjectNotFound
		}
		if err != nil {
			return refuse(source, to, err)
		}
		objects = append(objects, matches...)
	}
	intoDir := c.isDir(to)
	if !intoDir && len(objects) > 1 {
		return c.complain(abi.RETURN_FAIL, "Destination \"%s\" is not a directory.", to)
	}
	for _, o := range objects {
		name := to
		if intoDir {
			name = path.Join(to, o.Name)
		}
		if !c.args.Bool("QUIET") {
			c.printf("Renaming %s as %s\n", o.path, name)
		}
		if err := c.dos.Rename(o.path, name); err != nil {
			return refuse(o.path, name, err)
		}
	}
	return result{}
}
