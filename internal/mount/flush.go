package mount

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A 68k file system may have been damaged by the program, so it cannot be waited
// for without end. It gets as long as it goes on writing, up to a limit.
const (
	flushPause   = 3 * time.Second
	longestFlush = time.Minute
)

// Flush writes what dos and the handlers hold back, once the machine has halted.
func (t *Table) Flush() error {
	var failures []error
	for _, file := range t.dos.Unflushed() {
		if err := exec.Shielded(func() error { return t.dos.Salvage(file) }); err != nil && failures == nil {
			failures = append(failures, fmt.Errorf("the end of a file that the program left open is lost: %w", err))
		}
	}
	for _, ports := range t.waitingHandlers() {
		if err := t.flushHandlers(ports); err != nil {
			// It is no outcome of the job's, so its type is dropped.
			failures = append(failures, errors.New("a handler could not write what it held back: "+err.Error()))
		}
	}
	return errors.Join(failures...)
}

// waitingHandlers returns the handlers with something to write that can only work
// while the machine runs. They come in groups, the disks first, so that a port which
// has stalled holds up no other.
func (t *Table) waitingHandlers() (groups [][]dos.Port) {
	if ports := t.guestFileSystems(); len(ports) > 0 {
		groups = append(groups, ports)
	}
	seen := map[dos.Port]bool{}
	for _, file := range t.dos.Unflushed() {
		port := t.dos.FilePort(file)
		if !seen[port] && t.isBuiltInDevice(port) {
			groups = append(groups, []dos.Port{port})
		}
		seen[port] = true
	}
	return groups
}

// flushHandlers revives the machine to flush the files and caches of some handlers.
func (t *Table) flushHandlers(ports []dos.Port) error {
	e, d := t.exec, t.dos
	abort := e.Revive()
	_, err := d.StartProcess(dos.ProcessOptions{Name: "Disk flusher", Run: func() int32 {
		d.Process().In(d.Mem).WindowPtr.Set(^mem.Addr(0)) // no requesters
		var failure error
		for _, file := range d.Unflushed() {
			port := d.FilePort(file)
			// A port's own output reports what is wrong with it.
			if slices.Contains(ports, port) && errors.Is(d.Flush(file), dos.ErrDiskFull) && d.DoPkt(port, abi.ACTION_IS_FILESYSTEM, 0, 0, 0, 0, 0) != 0 {
				failure = dos.ErrDiskFull
			}
		}
		for _, port := range ports {
			_, _ = d.Send(port, abi.ACTION_FLUSH) // one that cannot has nothing to flush
		}
		e.Halt(failure)
		return 0
	}})
	if err != nil {
		return err
	}
	done := make(chan struct{})
	defer close(done)
	go watchFlush(slices.Concat(t.floppies, t.hardDisks), abort, done)
	err = e.Run()
	if aborted, ok := errors.AsType[*exec.Aborted](err); ok {
		return aborted.Reason
	}
	return err
}

// watchFlush aborts a flush that has stopped writing, or never does.
func watchFlush(drives []*trackdisk.Drive, abort func(error), done <-chan struct{}) {
	writes := func() (count uint64) {
		for _, drive := range drives {
			count += drive.Writes()
		}
		return count
	}
	for start := time.Now(); time.Since(start) < longestFlush; {
		before := writes()
		select {
		case <-done:
			return
		case <-time.After(flushPause):
		}
		if writes() == before {
			abort(fmt.Errorf("it wrote nothing for %s", flushPause))
			return
		}
	}
	abort(fmt.Errorf("no end after %s", longestFlush))
}

// isBuiltInDevice reports whether a port is that of a Go handler in the device
// list, such as PRT:. A console window's is not, and keeps nothing.
func (t *Table) isBuiltInDevice(port dos.Port) bool {
	d := t.dos
	return d.IsBuiltIn(port) && slices.ContainsFunc(d.DosEntries(abi.LDF_DEVICES), func(entry dos.Entry) bool {
		return entry.In(d.Mem).Task.Get() == port
	})
}

// guestFileSystems returns the ports of the 68k handlers that run on a writable disk.
func (t *Table) guestFileSystems() []dos.Port {
	if len(t.floppies)+len(t.hardDisks) == 0 {
		return nil
	}
	d := t.dos
	var ports []dos.Port
	for _, entry := range d.DosEntries(abi.LDF_DEVICES) {
		node := entry.In(d.Mem)
		if node.Task.Get() == 0 || node.SegList.Get() == 0 {
			continue
		}
		message := mem.BRef[abi.FileSysStartupMsg](node.Startup.Get()).In(d.Mem)
		// PFS3 tries to write when it is flushed, even to a protected disk.
		if drive := t.drive(d.Mem.CString(message.Device.Get().Addr()+1), message.Unit.Get()); drive != nil && !drive.Protected() {
			ports = append(ports, node.Task.Get())
		}
	}
	return ports
}
