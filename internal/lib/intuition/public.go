package intuition

import (
	"cmp"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const workbenchName = "Workbench"

// OpenWorkBench opens the Workbench screen unless it is open, and returns it.
func (l *Library) OpenWorkBench() ScreenRef {
	if l.workbench != nil {
		return l.workbench.ref
	}
	defer l.lock()()
	tags, release := l.objects.Push(abi.SA_LikeWorkbench, 1, abi.SA_Type, abi.WBENCHSCREEN,
		abi.SA_Title, uint32(l.exec.Constant("Workbench Screen")), abi.SA_PubName, uint32(l.exec.Constant(workbenchName)))
	defer release()
	s, _ := l.openScreen(l.readScreenSpec(0, abi.TagList(tags)))
	if s == nil {
		s = l.workbench // another task may have opened it while this one waited
	} else {
		l.workbench = s
		s.public.Flags.Clear(abi.PSNF_PRIVATE)
		l.openDesktop(s)
	}
	if s == nil {
		return 0
	}
	return s.ref
}

func (l *Library) openDesktop(s *screen) {
	const flags = abi.WFLG_BACKDROP | abi.WFLG_BORDERLESS | abi.WFLG_SIMPLE_REFRESH | abi.WFLG_NOCAREREFRESH | abi.WFLG_WBENCHWINDOW
	top := int(s.BarHeight) + 1
	tags, release := l.objects.Push(abi.WA_Flags, flags, abi.WA_Top, uint32(top), abi.WA_Height, uint32(s.Height.Int()-top))
	defer release()
	s.desktop = l.openWindow(s, l.readWindowSpec(0, abi.TagList(tags)))
	if s.desktop != nil && l.active() == nil {
		l.activate(s.desktop)
	}
}

// Desktop returns the window that is the Workbench screen's background, or NULL.
func (l *Library) Desktop() WindowRef {
	if l.OpenWorkBench() == 0 || l.workbench.desktop == nil {
		return 0
	}
	return l.workbench.desktop.ref
}

// CloseWorkBench closes the Workbench screen, unless a program uses it.
func (l *Library) CloseWorkBench() bool { return l.workbench != nil && l.CloseScreen(l.workbench.ref) }

// WBenchToFront puts the Workbench screen in front, if it is open.
func (l *Library) WBenchToFront() bool { return l.arrangeWorkbench(true) }

// WBenchToBack puts the Workbench screen at the back, if it is open.
func (l *Library) WBenchToBack() bool { return l.arrangeWorkbench(false) }

func (l *Library) arrangeWorkbench(front bool) bool {
	if l.workbench != nil {
		l.arrange(l.workbench, front, false)
	}
	return l.workbench != nil
}

// publish gives a screen a name. It is private until PubScreenStatus.
func (l *Library) publish(s *screen, name string, spec *screenSpec) {
	mem.SetFieldString(s.name[:], name)
	s.public.Node.Name.Set(stringRef(mem.RefOf(l.space, &s.name[0])))
	s.public.Screen.Set(s.ref)
	s.public.Flags.Set(abi.PSNF_PRIVATE)
	s.public.Size.SetInt(int(mem.SizeOf[abi.PubScreenNode]()) + len(s.name))
	if spec.tags.Has(abi.SA_PubSig) {
		s.public.SigBit = uint8(spec.tags[abi.SA_PubSig])
		s.public.SigTask.Set(cmp.Or(exec.TaskRef(spec.tags[abi.SA_PubTask]), l.exec.CurrentTask()))
	}
	abi.AddTail(l.space, &l.base.public, mem.RefOf(l.space, &s.public))
}

func (s *screen) isNamed() bool  { return s.public.Screen.Get() != 0 }
func (s *screen) isPublic() bool { return s.isNamed() && !s.public.Flags.Has(abi.PSNF_PRIVATE) }

func (l *Library) withdraw(s *screen) {
	if s.isNamed() {
		abi.Remove(l.space, mem.RefOf(l.space, &s.public))
	}
	if l.favourite == s {
		l.favourite = nil
	}
}

func (l *Library) findPublic(name string) *screen {
	for _, s := range l.screens {
		if s.isNamed() && latin1.EqualFold(mem.FieldString(s.name[:]), name) {
			return s
		}
	}
	return nil
}

// publicScreen returns the public screen with a name, or for "" the default one.
// It opens the Workbench if that is meant.
func (l *Library) publicScreen(name string) *screen {
	if name == "" && l.favourite != nil {
		return l.favourite
	}
	if name == "" || latin1.EqualFold(name, workbenchName) {
		l.OpenWorkBench()
		return l.workbench
	}
	if s := l.findPublic(name); s != nil && s.isPublic() {
		return s
	}
	return nil
}

// LockPubScreen keeps a public screen open, and returns it. NULL names the default one.
func (l *Library) LockPubScreen(name string) ScreenRef {
	s := l.publicScreen(name)
	if s == nil {
		return 0
	}
	s.public.VisitorCount.Add(1)
	return s.ref
}

// UnlockPubScreen undoes LockPubScreen for the screen with a name, or else for ref.
func (l *Library) UnlockPubScreen(name string, ref ScreenRef) {
	s := l.screens[ref]
	if name != "" {
		s = l.findPublic(name)
	}
	if s == nil || s.public.VisitorCount.Get() <= 0 {
		return
	}
	s.public.VisitorCount.Add(-1)
	if task := s.public.SigTask.Get(); s.public.VisitorCount.Get() == 0 && l.exec.IsTask(task) {
		l.exec.Signal(task, 1<<s.public.SigBit)
	}
}

// LockPubScreenList returns the list of PubScreenNodes, which stays as it is until
// UnlockPubScreenList.
func (l *Library) LockPubScreenList() exec.ListRef {
	l.LockIBase(0)
	return mem.RefOf(l.space, &l.base.public)
}

// UnlockPubScreenList undoes LockPubScreenList.
func (l *Library) UnlockPubScreenList() { l.UnlockIBase(0) }

// NextPubScreen stores the name of the public screen after ref, going round, and
// returns the buffer, or NULL if there is none.
func (l *Library) NextPubScreen(ref ScreenRef, buffer mem.Addr) mem.Addr {
	var next *screen
	passed := false
	for node := range abi.Nodes[abi.PubScreenNode](l.space, &l.base.public) {
		s := l.screens[node.In(l.space).Screen.Get()]
		if s != nil && s.isPublic() && (next == nil || passed) {
			next, passed = s, false
		}
		passed = passed || s != nil && s.ref == ref
	}
	if next == nil {
		return 0
	}
	l.space.SetCString(buffer, mem.FieldString(next.name[:]))
	return buffer
}

// SetDefaultPubScreen chooses the default public screen; with NULL, the Workbench.
func (l *Library) SetDefaultPubScreen(name string) {
	if s := l.findPublic(name); name == "" || s != nil && s.isPublic() {
		l.favourite = s
	}
}

// GetDefaultPubScreen stores the name of the default public screen, unless buffer
// is NULL. It returns that screen if one was chosen.
func (l *Library) GetDefaultPubScreen(buffer mem.Addr) ScreenRef {
	name, ref := workbenchName, ScreenRef(0)
	if s := l.favourite; s != nil {
		name, ref = mem.FieldString(s.name[:]), s.ref
	}
	if buffer != 0 {
		l.space.SetCString(buffer, name)
	}
	return ref
}

// SetPubScreenModes sets SHANGHAI and POPPUBSCREEN, and returns the old modes.
func (l *Library) SetPubScreenModes(modes uint16) (old uint16) {
	old, l.publicModes = l.publicModes, modes
	return old
}

// PubScreenStatus makes a named screen public or private. Bit 0 of the result is
// clear if it was not public, or cannot become private for its visitors.
func (l *Library) PubScreenStatus(ref ScreenRef, flags uint16) uint16 {
	s, private := l.screens[ref], flags&abi.PSNF_PRIVATE != 0
	if s == nil || !s.isNamed() || private && s.public.VisitorCount.Get() > 0 {
		return 0
	}
	s.public.Flags.Set(flags)
	if private && l.favourite == s {
		l.favourite = nil
	}
	return 1
}
