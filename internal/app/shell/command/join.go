package command

import (
	"io"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
)

func (c *call) join() result {
	to := c.args.String("TO")
	var names []string
	for _, name := range c.args.Strings("FILE") {
		matches, err := c.files(name)
		if err != nil {
			c.errorf("Can't open %s\n", name)
			return result{abi.RETURN_FAIL, err}
		}
		names = append(names, matches...)
	}
	if c.isAmong(to, names) {
		return c.failWith(abi.RETURN_FAIL, dos.ErrObjectInUse, "Can't open %s", to)
	}
	out, err := c.open(to, abi.MODE_NEWFILE)
	if err != nil {
		return c.failWith(abi.RETURN_FAIL, err, "Can't open %s", to)
	}
	var r result
	for _, name := range names {
		r = c.appendFile(out, name)
		if r.code != 0 {
			break
		}
	}
	if err := out.Close(); r.code == 0 {
		r = c.fail(err)
	}
	if r.code != 0 {
		c.removeHalf(to)
	}
	return r
}

func (c *call) appendFile(to io.Writer, name string) result {
	in, err := c.open(name, abi.MODE_OLDFILE)
	if err != nil {
		c.errorf("Can't open %s\n", name)
		return result{abi.RETURN_FAIL, err}
	}
	defer in.discard()
	_, err = io.Copy(to, in)
	return c.fail(err)
}

// removeHalf deletes an output that could not be finished, and reports whether it did.
func (c *call) removeHalf(name string) bool {
	return !c.isStream(name) && c.dos.DeleteFile(name) == nil
}
