package command

import (
	"errors"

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
		worst = c.empty(o)
		if errors.Is(worst.reason, dos.ErrBreak) {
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
