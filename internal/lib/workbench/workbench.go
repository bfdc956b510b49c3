// Package workbench is workbench.library, as far as applications call it. There is
// no file manager: the Workbench screen has only the icons and the Tools menu items
// that programs add.
package workbench

//go:generate go run ../../abi/mkglue -module workbench.library

import (
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/icon"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Handle stands for an AppWindow, an AppIcon or an AppMenuItem.
type Handle = mem.Ref[handle]

// handle has what Intuition needs of an icon or a menu item.
type handle struct {
	gadget abi.Gadget
	item   abi.MenuItem
	label  abi.IntuiText
}

type application struct {
	kind         uint16
	id, userData uint32
	port         exec.PortRef

	window    intuition.WindowRef // of an icon
	place     int
	lastClick *abi.IntuiMessage
}

type base struct {
	abi.Library
	events, replies abi.MsgPort
	tools           abi.Menu
}

// Library is workbench.library.
type Library struct {
	exec  *exec.Library
	space *mem.Space
	base  *base

	applications map[Handle]*application
	items        []Handle
}

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 5, BaseSize: mem.SizeOf[base](),
		New: func(library exec.LibraryRef) glue.Module {
			l := &Library{exec: e, space: e.Space(), base: mem.Ref[base](library).In(e.Space()), applications: map[Handle]*application{}}
			l.serve(&l.base.events, func(m exec.MessageRef) {
				l.hear(*intuition.MessageRef(m).In(l.space))
				e.ReplyMsg(m)
			})
			l.serve(&l.base.replies, func(m exec.MessageRef) { exec.Free(e, mem.Ref[abi.AppMessage](m)) })
			return l
		},
	}
}

func (l *Library) serve(port *abi.MsgPort, take func(exec.MessageRef)) {
	ref := mem.RefOf(l.space, port)
	l.exec.InitPort(ref, 0, 0)
	l.exec.ServePort(ref, func() {
		if m := l.exec.GetMsg(ref); m != 0 {
			take(m)
		}
	})
}

func (l *Library) add(a application, text string) Handle {
	ref, label := exec.Alloc[handle](l.exec), l.exec.AllocString(text)
	if ref == 0 || label == 0 {
		l.exec.FreeVec(label.Addr())
		exec.Free(l.exec, ref)
		return 0
	}
	ref.In(l.space).label.FrontPen = 1
	ref.In(l.space).label.IText.Set(label)
	l.applications[ref] = &a
	return ref
}

// remove frees a handle of a kind, after undo.
func (l *Library) remove(ref Handle, kind uint16, undo func(*application)) bool {
	a := l.applications[ref]
	if a == nil || a.kind != kind {
		return false
	}
	delete(l.applications, ref)
	undo(a)
	l.exec.FreeVec(ref.In(l.space).label.IText.Get().Addr())
	exec.Free(l.exec, ref)
	return true
}

// hear takes a message from Intuition.
func (l *Library) hear(m abi.IntuiMessage) {
	if m.Class.Get() == abi.IDCMP_MENUPICK {
		if item := int(m.Code.Get() >> 5 & abi.NOITEM); item < len(l.items) {
			l.tell(l.applications[l.items[item]], &m)
		}
		return
	}
	a := l.applications[Handle(m.IAddress.Get())]
	if a == nil {
		return
	}
	last := a.lastClick
	a.lastClick = &m
	if last != nil && intuition.Open(l.exec).DoubleClick(last.Seconds.Get(), last.Micros.Get(), m.Seconds.Get(), m.Micros.Get()) {
		a.lastClick = nil
		l.tell(a, &m)
	}
}

func (l *Library) tell(a *application, cause *abi.IntuiMessage) {
	if a == nil || a.port == 0 {
		return
	}
	if ref := exec.Alloc[abi.AppMessage](l.exec); ref != 0 {
		m := ref.In(l.space)
		m.Message.ReplyPort.Set(mem.RefOf(l.space, &l.base.replies))
		m.Message.Length.Set(uint16(mem.SizeOf[abi.AppMessage]()))
		m.Type.Set(a.kind)
		m.ID.Set(a.id)
		m.UserData.Set(a.userData)
		m.Version.Set(abi.AM_VERSION)
		m.Seconds, m.Micros = cause.Seconds, cause.Micros
		l.exec.PutMsg(a.port, exec.MessageRef(ref))
	}
}

// AddAppWindowA makes a window one that icons can be dropped on.
//
// Partial: there are no icons of files to drop.
func (l *Library) AddAppWindowA(id, userData uint32, window intuition.WindowRef, port exec.PortRef, _ abi.TagList) Handle {
	if window == 0 {
		return 0
	}
	return l.add(application{kind: abi.AMTYPE_APPWINDOW, id: id, userData: userData, port: port}, "")
}

// RemoveAppWindow undoes AddAppWindowA.
func (l *Library) RemoveAppWindow(ref Handle) bool {
	return l.remove(ref, abi.AMTYPE_APPWINDOW, func(*application) {})
}

// UpdateWorkbench has nothing to do: no drawer is open that could show the change.
func (l *Library) UpdateWorkbench(_ string, _ dos.Lock, _ int32) {}

// WBInfo shows what the icon of an object in a drawer holds.
//
// Partial: it cannot be edited.
func (l *Library) WBInfo(drawer dos.Lock, name string, screen intuition.ScreenRef) bool {
	const mostToolTypes = 12
	d := dos.Of(l.exec)
	old := d.CurrentDir(drawer)
	found, err := icon.Read(d, name)
	d.CurrentDir(old)
	if err != nil {
		return false
	}
	lines := []string{name, fmt.Sprint("Stack: ", found.Stack)}
	if found.DefaultTool != nil {
		lines = append(lines, "Default tool: "+*found.DefaultTool)
	}
	lines = append(lines, found.ToolTypes[:min(len(found.ToolTypes), mostToolTypes)]...)
	var parent intuition.WindowRef
	if screen != 0 {
		parent = screen.In(l.space).FirstWindow.Get()
	}
	intuition.Open(l.exec).Ask(parent, "Information", strings.Join(lines, "\n"), "OK")
	return true
}
