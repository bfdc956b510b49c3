package system

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// flushDisks has the 68k file systems write what they hold back. It runs on the
// first process when the job has ended.
func (s *System) flushDisks() {
	if len(s.floppies)+len(s.hardDisks) == 0 {
		return
	}
	s.flushGuestFileSystems()
	if len(s.Exec.Background()) > 0 {
		// Should there be no memory for it, their own timers must do.
		_, _ = s.DOS.StartProcess(dos.ProcessOptions{Name: "Disk flusher", Run: s.flushAfterBackground})
	}
}

// flushAfterBackground flushes again as each process ends that the job has left
// running. It is such a process itself, so the run waits for it.
func (s *System) flushAfterBackground() int32 {
	const ended = abi.SIGBREAKF_CTRL_F
	self, watched := s.Exec.CurrentTask(), map[exec.TaskRef]bool{}
	for {
		others := s.Exec.Background()
		for _, other := range others {
			if !watched[other] {
				watched[other] = true
				s.Exec.AfterTask(other, func() {
					delete(watched, other)
					s.Exec.Signal(self, ended)
				})
			}
		}
		if s.flushGuestFileSystems(); len(others) == 0 {
			return 0
		}
		s.Exec.Wait(ended)
	}
}

func (s *System) flushGuestFileSystems() {
	d := s.DOS
	for _, entry := range d.DosEntries(abi.LDF_DEVICES) {
		node := entry.In(d.Mem)
		if node.Task.Get() == 0 || node.SegList.Get() == 0 {
			continue
		}
		message := mem.BRef[abi.FileSysStartupMsg](node.Startup.Get()).In(d.Mem)
		// PFS3 tries to write when it is flushed, even to a protected disk.
		if drive := s.drive(d.Mem.CString(message.Device.Get().Addr()+1), message.Unit.Get()); drive != nil && !drive.Protected() {
			_, _ = d.Send(node.Task.Get(), abi.ACTION_FLUSH) // one that cannot has nothing to flush
		}
	}
}
