package command

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func (c *call) path() result {
	d, names, head := c.dos, c.args.Strings("PATH"), &c.cli().CommandDir
	if c.args.Bool("RESET") {
		d.FreePath(head.Get())
		head.Set(0)
	}
	var worst result
	for _, name := range names {
		if err := ChangePath(d, name, c.args.Bool("REMOVE")); err != nil {
			c.errorf("%s: %v\n", name, err)
			worst = result{abi.RETURN_ERROR, err}
		}
	}
	if c.args.Bool("SHOW") || names == nil && !c.args.Bool("RESET") {
		c.print("Current_directory\n")
		for _, node := range d.PathNodes(head.Get()) {
			c.print(c.nameOf(node.In(c.mem).Lock.Get()) + "\n")
		}
		c.print("C:\n")
	}
	return worst
}

// ChangePath adds a directory to the end of the process's command path, unless
// it is there already, or removes it.
func ChangePath(d *dos.Library, name string, remove bool) error {
	lock, err := lockDir(d, name)
	if err != nil {
		return err
	}
	defer func() { d.UnLock(lock) }()
	if d.Cli() == 0 {
		return dos.ErrObjectWrongType
	}
	link := &d.Cli().In(d.Mem).CommandDir
	for _, ref := range d.PathNodes(link.Get()) {
		node := ref.In(d.Mem)
		if d.SameLock(node.Lock.Get(), lock) != abi.LOCK_SAME {
			link = &node.Next
			continue
		}
		if remove {
			*link = node.Next
			node.Next.Set(0)
			d.FreePath(ref)
		}
		return nil
	}
	if remove {
		return nil
	}
	ref := mem.Ref[abi.PathNode](d.Exec.AllocVec(mem.SizeOf[abi.PathNode](), abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
	if ref == 0 {
		return dos.ErrNoFreeStore
	}
	ref.In(d.Mem).Lock.Set(lock)
	link.Set(mem.BCPL(ref))
	lock = 0
	return nil
}

func lockDir(d *dos.Library, name string) (dos.Lock, error) {
	lock, err := d.Lock(name, abi.SHARED_LOCK)
	if err != nil {
		return 0, err
	}
	if info, err := d.StatLock(lock); err != nil || !info.IsDir() {
		d.UnLock(lock)
		return 0, dos.ErrObjectWrongType
	}
	return lock, nil
}

func (c *call) changeDir() result {
	if !c.args.Has("DIR") {
		c.print(c.nameOf(c.dos.GetCurrentDir()) + "\n")
		return result{}
	}
	name := c.args.String("DIR")
	if !c.isDir(name) && c.isWild(name) {
		objects, err := c.match(name)
		objects = slices.DeleteFunc(objects, func(o object) bool { return !o.isDir() })
		if err != nil {
			return c.fail(err)
		} else if len(objects) > 1 {
			return c.complain(abi.RETURN_FAIL, "More than one directory matches")
		} else if len(objects) == 1 {
			name = objects[0].path
		}
	}
	return c.fail(c.dos.ChangeDir(name))
}
