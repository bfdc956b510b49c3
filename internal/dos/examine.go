package dos

import (
	"errors"
	"iter"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/datetime"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// FileInfo is a FileInfoBlock for Go callers.
type FileInfo struct {
	Name       string
	Type       int32 // ST_FILE, ST_USERDIR and so on
	Protection uint32
	Size       uint32
	Blocks     int32
	Date       datetime.Stamp
	Comment    string
	UID, GID   uint16
	Key        int32
}

// IsDir reports whether the object is a directory, or a hard link to one.
func (f FileInfo) IsDir() bool { return isDir(f.Type) }

func isDir(kind int32) bool { return kind >= 0 && kind != abi.ST_SOFTLINK }

// InfoOf reads a FileInfoBlock that Examine or ExNext has filled.
func InfoOf(fib *abi.FileInfoBlock) FileInfo {
	return FileInfo{
		Name:       mem.FieldString(fib.FileName[:]),
		Type:       fib.DirEntryType.Get(),
		Protection: uint32(fib.Protection.Get()),
		Size:       uint32(fib.Size.Get()),
		Blocks:     fib.NumBlocks.Get(),
		Date:       StampOf(&fib.Date),
		Comment:    mem.FieldString(fib.Comment[:]),
		UID:        fib.OwnerUID.Get(),
		GID:        fib.OwnerGID.Get(),
		Key:        fib.DiskKey.Get(),
	}
}

type fibRef = mem.Ref[abi.FileInfoBlock]

// Examine describes a locked object, and prepares a directory for ExNext.
func (d *Library) Examine(lock Lock, fib mem.Ref[abi.FileInfoBlock]) error {
	return d.examine(d.LockPort(lock), abi.ACTION_EXAMINE_OBJECT, uint32(lock), fib)
}

// ExNext describes the next entry of a directory.
func (d *Library) ExNext(lock Lock, fib mem.Ref[abi.FileInfoBlock]) error {
	// File systems find their place again by the name, in the form they gave it.
	name := &fib.In(d.Mem).FileName
	before := *name
	length := min(len(mem.FieldString(name[:])), len(name)-1)
	copy(name[1:], name[:length])
	name[0] = byte(length)
	err := d.examine(d.LockPort(lock), abi.ACTION_EXAMINE_NEXT, uint32(lock), fib)
	if err != nil {
		*name = before
	}
	return err
}

// ExamineFH describes an open file, with the size it has once its buffer is
// written.
func (d *Library) ExamineFH(file File, fib mem.Ref[abi.FileInfoBlock]) error {
	h := d.handle(file)
	if err := d.drain(h); err != nil {
		return err
	}
	return d.examine(h.port.Get(), abi.ACTION_EXAMINE_FH, h.key.Get(), fib)
}

func (d *Library) examine(port Port, action int32, object uint32, fib fibRef) error {
	f := fib.In(d.Mem)
	f.OwnerUID.Set(0) // older handlers know of no owners
	f.OwnerGID.Set(0)
	err := aligned(d, fib, func(at uint32) error { return d.command(port, action, object, at) })
	if err == nil {
		bstringToC(f.FileName[:])
		bstringToC(f.Comment[:])
	}
	return err
}

func bstringToC(field []byte) { field[copy(field, field[1:min(int(field[0])+1, len(field))])] = 0 }

// aligned calls use with the BPTR of a structure. One that is not on a long
// word, as happens on the stack, goes by way of a copy.
func aligned[T any](d *Library, structure mem.Ref[T], use func(at uint32) error) error {
	if structure%4 == 0 {
		return use(bcpl(structure.Addr()))
	}
	spare := mem.Ref[T](d.borrow())
	*spare.In(d.Mem) = *structure.In(d.Mem)
	err := use(bcpl(spare.Addr()))
	*structure.In(d.Mem) = *spare.In(d.Mem)
	d.giveBack(spare.Addr())
	return err
}

func (d *Library) stat(examine func(fibRef) error) (info FileInfo, err error) {
	fib := fibRef(d.borrow())
	*fib.In(d.Mem) = abi.FileInfoBlock{}
	if err = examine(fib); err == nil {
		info = InfoOf(fib.In(d.Mem))
	}
	d.giveBack(fib.Addr())
	return info, err
}

// StatLock is Examine for Go callers.
func (d *Library) StatLock(lock Lock) (FileInfo, error) {
	return d.stat(func(fib fibRef) error { return d.Examine(lock, fib) })
}

// StatFile is ExamineFH for Go callers.
func (d *Library) StatFile(file File) (FileInfo, error) {
	return d.stat(func(fib fibRef) error { return d.ExamineFH(file, fib) })
}

// Stat describes the object at a path.
func (d *Library) Stat(name string) (FileInfo, error) {
	lock, err := d.Lock(name, abi.SHARED_LOCK)
	if err != nil {
		return FileInfo{}, err
	}
	info, err := d.StatLock(lock)
	d.UnLock(lock)
	return info, err
}

// Entries walks a directory. An error, if there is one, comes last.
func (d *Library) Entries(dir Lock) iter.Seq2[FileInfo, error] {
	return func(yield func(FileInfo, error) bool) {
		_, err := d.stat(func(fib fibRef) error {
			err := d.Examine(dir, fib)
			for err == nil {
				if err = d.ExNext(dir, fib); err == nil && !yield(InfoOf(fib.In(d.Mem)), nil) {
					break
				}
			}
			return err
		})
		if err != nil && !errors.Is(err, ErrNoMoreEntries) {
			yield(FileInfo{}, err)
		}
	}
}
