package command

import (
	"iter"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// FindResident returns the resident command of this name, or 0.
func FindResident(d *dos.Library, name string) dos.Resident {
	if resident, err := d.FindSegment(name, 0, false); err == nil {
		return resident
	}
	for resident, _ := d.FindSegment(name, 0, true); resident != 0; resident, _ = d.FindSegment(name, resident, true) {
		if resident.In(d.Mem).UC.Get() == abi.CMD_INTERNAL {
			return resident
		}
	}
	return 0
}

// A File is a command that was found. It is valid until the search goes on.
type File struct {
	dos.FileInfo
	Lock dos.Lock

	dir  dos.Lock // where name was looked up
	name string
}

// Path returns the file's absolute path.
func (f File) Path(d *dos.Library) string {
	if full, err := d.PathOf(f.Lock); err == nil {
		return full
	}
	return f.name
}

// Load loads the file as a program.
func (f File) Load(d *dos.Library) (dos.SegList, error) {
	defer d.CurrentDir(d.CurrentDir(f.dir))
	return d.Load(f.name)
}

// Search yields the files that a command's name stands for, in the order in
// which the Shell prefers them.
func Search(d *dos.Library, name string) iter.Seq[File] {
	return func(yield func(File) bool) {
		try := func(dir dos.Lock, name string) bool {
			outer := d.CurrentDir(dir)
			lock, err := d.Lock(name, abi.SHARED_LOCK)
			d.CurrentDir(outer)
			if err != nil {
				return true
			}
			defer d.UnLock(lock)
			info, err := d.StatLock(lock)
			return err != nil || info.IsDir() || yield(File{info, lock, dir, name})
		}
		if !try(d.GetCurrentDir(), name) {
			return
		}
		if volume, rest, absolute := path.Volume(name); absolute {
			if latin1.EqualFold(volume, "C") {
				try(0, path.Join(d.Commands, rest))
			}
			return
		}
		for dir := range Directories(d) {
			if !try(dir, name) {
				return
			}
		}
	}
}

// Directories yields those of the command path, then those of C:, and last that of
// the built-in commands.
func Directories(d *dos.Library) iter.Seq[dos.Lock] {
	return func(yield func(dos.Lock) bool) {
		// The caller waits for handlers, and meanwhile the assign may change, so it
		// gets locks of its own.
		offer := func(lock dos.Lock, err error) bool {
			if err != nil {
				return true
			}
			defer d.UnLock(lock)
			return yield(lock)
		}
		if cli := d.Cli(); cli != 0 {
			for _, node := range d.PathNodes(cli.In(d.Mem).CommandDir.Get()) {
				if !offer(d.DupLock(node.In(d.Mem).Lock.Get())) {
					return
				}
			}
		}
		if d.EntryNamed("C") != 0 && !offer(d.Lock("C:", abi.SHARED_LOCK)) {
			return
		}
		for i, lock := range d.AssignLocks(d.EntryNamed("C")) {
			if i > 0 && !offer(d.DupLock(lock)) {
				return
			}
		}
		offer(d.Lock(d.Commands, abi.SHARED_LOCK))
	}
}

func (c *call) which() result {
	name, all := c.args.String("FILE"), c.args.Bool("ALL")
	found := map[string]bool{}
	say := func(text string) {
		if !found[text] {
			c.print(text + "\n")
		}
		found[text] = true
	}
	if resident := FindResident(c.dos, name); resident != 0 && !c.args.Bool("NORES") {
		kind := "RES "
		if resident.In(c.mem).UC.Get() == abi.CMD_INTERNAL {
			kind = "INTERNAL "
		}
		say(kind + c.dos.ResidentName(resident))
	}
	if !c.args.Bool("RES") && (all || len(found) == 0) {
		for file := range Search(c.dos, name) {
			say(file.Path(c.dos))
			if !all {
				break
			}
		}
		if len(found) == 0 && c.isDir(name) {
			say(c.fullName(name))
		}
	}
	if len(found) == 0 {
		return result{abi.RETURN_WARN, dos.ErrObjectNotFound}
	}
	return result{}
}
