package command

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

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
