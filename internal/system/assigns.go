package system

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// A drawer is a standard assign, and where it is on its volume.
type drawer struct{ assign, path string }

var (
	systemDrawers = [...]drawer{
		{"C", "C"}, {"S", "S"}, {"L", "L"}, {"LIBS", "Libs"}, {"DEVS", "Devs"}, {"FONTS", "Fonts"},
		{"LOCALE", "Locale"}, {"ENVARC", "Prefs/Env-Archive"},
	}
	ramDrawers = [...]drawer{{"T", "T"}, {"ENV", "ENV"}, {"CLIPS", "Clipboards"}}
)

// makeAssigns makes the standard assigns, and then the user's. A volume that has
// the name of a standard assign takes its place.
func (s *System) makeAssigns() error {
	d := s.DOS
	err := s.assignIfFree("SYS", s.systemDisk)
	for _, drawer := range systemDrawers {
		err = cmp.Or(err, s.assignIfFree(drawer.assign, s.systemDisk+drawer.path))
	}
	for _, drawer := range ramDrawers {
		err = cmp.Or(err, s.assignIfFree(drawer.assign, s.ramDisk+drawer.path))
	}
	if err != nil {
		return err
	}
	// A relative path in an assign starts from the host's folder.
	if err := s.changeDir(s.startDir); err != nil {
		return err
	}
	given := map[string]bool{}
	for _, assign := range s.config.Assigns {
		name, target := encode(assign.Name), encode(assign.Path)
		if strings.HasSuffix(target, ":.") || strings.HasSuffix(target, "/.") {
			target = target[:len(target)-1] // a host's way to say "here", as a Makefile writes it
		}
		if err := s.assign(name, target, given[latin1.Fold(name)]); err != nil {
			return fmt.Errorf("cannot assign %s: to %s: %w", assign.Name, assign.Path, err)
		}
		given[latin1.Fold(name)] = true
	}
	s.followSYS(given)
	if port, err := d.HandlerOf("SYS:"); err == nil {
		d.Root().BootProc.Set(port)
		d.SetFileSysTask(port)
	}
	return nil
}

// followSYS points the standard assigns into a SYS: of the user's, where that
// has the drawers. The built-in commands stay at the end of C:.
func (s *System) followSYS(given map[string]bool) {
	if given["SYS"] || !s.isAssign("SYS") {
		for _, drawer := range systemDrawers {
			if !given[drawer.assign] && s.isAssign(drawer.assign) {
				given[drawer.assign] = s.assign(drawer.assign, "SYS:"+drawer.path, false) == nil
			}
		}
	}
	if given["C"] {
		_ = s.assign("C", s.DOS.Commands, true) // the Shell looks there in any case
	}
}

func (s *System) isAssign(name string) bool { return s.DOS.AssignLocks(s.DOS.EntryNamed(name)) != nil }

func (s *System) assignIfFree(name, target string) error {
	if s.DOS.EntryNamed(name) != 0 {
		return nil
	}
	err := s.DOS.MakeDirs(target)
	if err == nil {
		err = s.assign(name, target, false)
	}
	// The user may have put a read-only volume in the place of a built-in one.
	if err != nil && !errors.Is(err, dos.ErrDiskWriteProtected) {
		return fmt.Errorf("cannot assign %s: to %s: %w", name, target, err)
	}
	return nil
}

func (s *System) assign(name, target string, add bool) error {
	lock, err := s.DOS.Lock(target, abi.SHARED_LOCK)
	if err != nil {
		return err
	}
	if add {
		err = s.DOS.AssignAdd(name, lock)
	} else {
		err = s.DOS.AssignLock(name, lock)
	}
	if err != nil {
		s.DOS.UnLock(lock)
	}
	return err
}

const startupSequence = "S/Startup-Sequence"

// boot runs the Startup-Sequence of SYS: or, if the user has named no SYS:, of
// the first volume that has one.
func (s *System) boot() error {
	d := s.DOS
	given := map[string]bool{}
	for _, assign := range s.config.Assigns {
		given[latin1.Fold(encode(assign.Name))] = true
	}
	if !given["SYS"] && s.isAssign("SYS") {
		for _, volume := range slices.Backward(d.DosEntries(abi.LDF_VOLUMES)) {
			root := d.Mem.BText(&volume.In(d.Mem).Name) + ":"
			if _, err := d.Stat(root + startupSequence); err == nil && s.assign("SYS", root, false) == nil {
				given["SYS"] = true
				s.followSYS(given)
				break
			}
		}
	}
	if _, err := d.Stat("S:Startup-Sequence"); err != nil {
		return fmt.Errorf("cannot boot: no volume has %s; give one with -V SYS:HOSTPATH", startupSequence)
	}
	if port, err := d.HandlerOf("SYS:"); err == nil {
		d.Root().BootProc.Set(port)
		d.SetFileSysTask(port)
	}
	if err := s.changeDir("SYS:"); err != nil {
		return err
	}
	s.shell.Boot()
	return s.enterStartDir()
}
