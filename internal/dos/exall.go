package dos

import (
	"encoding/binary"
	"errors"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/pattern"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// ExAll fills a buffer with entries of a directory. It fails with
// ErrNoMoreEntries when it has delivered the last of them. For a handler that
// does not know the packet, it is done with ExNext.
func (d *Library) ExAll(lock Lock, buffer mem.Addr, size, detail int32, control mem.Ref[abi.ExAllControl]) error {
	err := d.command(d.LockPort(lock), abi.ACTION_EXAMINE_ALL, uint32(lock), uint32(buffer), uint32(size), uint32(detail), uint32(control))
	if !errors.Is(err, ErrActionNotKnown) {
		return err
	}
	c := control.In(d.Mem)
	c.Entries.Set(0)
	if detail < abi.ED_NAME || detail > abi.ED_OWNER {
		return ErrBadNumber
	}
	if err = d.exAllByExNext(lock, buffer, uint32(max(size, 0)), detail, c); err != nil {
		d.endExAll(c)
	}
	return err
}

// ExAllEnd stops an ExAll that has not reached the end.
func (d *Library) ExAllEnd(lock Lock, buffer mem.Addr, size, detail int32, control mem.Ref[abi.ExAllControl]) {
	c, port := control.In(d.Mem), d.LockPort(lock)
	if d.scans[fibRef(c.LastKey.Get())] {
		d.endExAll(c)
		return
	}
	arguments := []uint32{uint32(lock), uint32(buffer), uint32(size), uint32(detail), uint32(control)}
	if _, err := d.Send(port, abi.ACTION_EXAMINE_ALL_END, arguments...); errors.Is(err, ErrActionNotKnown) && c.LastKey.Get() != 0 {
		// The only way to stop such a handler is to let it finish, matching nothing.
		saved, nothing := c.MatchString, d.borrowBString("")
		c.MatchString.Set(mem.Ref[mem.CString](nothing))
		for err = nil; err == nil; {
			_, err = d.Send(port, abi.ACTION_EXAMINE_ALL, arguments...)
		}
		c.MatchString = saved
		d.giveBack(nothing)
	}
}

func (d *Library) endExAll(c *abi.ExAllControl) {
	if fib := fibRef(c.LastKey.Get()); d.scans[fib] {
		delete(d.scans, fib)
		d.free(fib.Addr())
		c.LastKey.Set(0)
	}
}

// exAllByExNext keeps in eac_LastKey a FileInfoBlock with the next entry to deliver.
func (d *Library) exAllByExNext(lock Lock, buffer mem.Addr, size uint32, detail int32, c *abi.ExAllControl) error {
	fib := fibRef(c.LastKey.Get())
	var err error
	if !d.scans[fib] {
		if fib, err = allocate[abi.FileInfoBlock](d); err != nil {
			return err
		}
		d.scans[fib] = true
		c.LastKey.Set(uint32(fib))
		if err = d.Examine(lock, fib); err != nil {
			return err
		}
		if !isDir(fib.In(d.Mem).DirEntryType.Get()) {
			return ErrObjectWrongType
		}
		err = d.ExNext(lock, fib)
	}
	var last mem.Ref[abi.ExAllData]
	for used := uint32(0); err == nil; err = d.ExNext(lock, fib) {
		info := InfoOf(fib.In(d.Mem))
		if tokens := c.MatchString.Get(); tokens != 0 && !d.matchTokens(tokens.Addr(), info.Name, pattern.NoCase) {
			continue
		}
		record := mem.Ref[abi.ExAllData](buffer + mem.Addr(used))
		data := exAllRecord(record.Addr(), info, detail)
		if uint32(len(data)) > size-used {
			if used == 0 {
				return ErrBufferOverflow
			}
			return nil
		}
		d.Mem.Write(record.Addr(), data)
		if !d.acceptedByHook(c.MatchFunc.Get(), record, detail) {
			continue
		}
		if last != 0 {
			last.In(d.Mem).Next.Set(record)
		}
		last, used = record, used+uint32(len(data))
		c.Entries.Add(1)
	}
	return err
}

// exAllRecord returns an ExAllData, cut to the detail wanted and followed by
// its strings, as it must look at the given address.
func exAllRecord(at mem.Addr, info FileInfo, detail int32) []byte {
	size := [...]int{abi.ED_NAME: 8, abi.ED_TYPE: 12, abi.ED_SIZE: 16, abi.ED_PROTECTION: 20, abi.ED_DATE: 32, abi.ED_COMMENT: 36, abi.ED_OWNER: 40}[detail]
	name := uint32(at) + uint32(size)
	var data []byte
	for _, field := range [...]uint32{
		0, name, uint32(info.Type), info.Size, info.Protection,
		uint32(info.Date.Days), uint32(info.Date.Minute), uint32(info.Date.Tick),
		name + uint32(len(info.Name)) + 1, uint32(info.UID)<<16 | uint32(info.GID),
	} {
		data = binary.BigEndian.AppendUint32(data, field)
	}
	data = append(append(data[:size], info.Name...), 0)
	if detail >= abi.ED_COMMENT {
		data = append(append(data, info.Comment...), 0)
	}
	return append(data, make([]byte, -len(data)&3)...)
}

func (d *Library) acceptedByHook(hook mem.Ref[abi.Hook], record mem.Ref[abi.ExAllData], detail int32) bool {
	if hook == 0 {
		return true
	}
	cell := d.borrow()
	d.Mem.SetLong(cell, uint32(detail))
	accepted := d.Exec.CallHook(hook, cell, record.Addr())
	d.giveBack(cell)
	return accepted != 0
}
