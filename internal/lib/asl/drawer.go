package asl

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/dos/pattern"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/boopsi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// lockQuietly locks a drawer without asking for a missing disk.
func (f *fileForm) lockQuietly(name string) (dos.Lock, error) {
	window := &f.dos.Process().In(f.space).WindowPtr
	defer window.Set(window.Get())
	window.Set(0xffffffff)
	return f.dos.Lock(name, abi.SHARED_LOCK)
}

// entries returns what the patterns and the program allow of a drawer.
func (f *fileForm) entries(drawer dos.Lock) (lines []line) {
	wildcard, _ := pattern.Compile(cmp.Or(f.wildcard, "#?"), f.dos.PatternFlags(pattern.NoCase)) // a wrong one hides nothing
	at, release := f.exec.Reserve(mem.SizeOf[abi.AnchorPath]() + mem.SizeOf[abi.AChain]())
	defer release()
	anchor, chain := mem.Ref[abi.AnchorPath](at).In(f.space), mem.Ref[abi.AChain](at+mem.Addr(mem.SizeOf[abi.AnchorPath]()))
	chain.In(f.space).Lock.Set(drawer)
	anchor.Base.Set(chain)
	anchor.Last.Set(chain)
	fib := mem.RefOf(f.space, &anchor.Info)
	if f.dos.Examine(drawer, fib) != nil {
		return nil
	}
	for count := 0; count < maxLines && f.dos.ExNext(drawer, fib) == nil; count++ {
		info := dos.InfoOf(&anchor.Info)
		if !f.wants(info, wildcard) || !f.passes(abi.ASLFR_FilterFunc, at) {
			continue
		}
		if refusal, _ := f.callOld(abi.FILF_DOWILDFUNC, at); refusal != 0 {
			continue
		}
		entry := line{name: info.Name, detail: "Drawer", container: info.IsDir()}
		if !entry.container {
			entry.detail = strconv.FormatUint(uint64(info.Size), 10)
		}
		lines = append(lines, entry)
	}
	sortLines(lines)
	return lines
}

// sortLines puts containers first, and each sort in the order of its names.
func sortLines(lines []line) {
	slices.SortFunc(lines, func(a, b line) int {
		return cmp.Or(cmp.Compare(boopsi.Bool(b.container), boopsi.Bool(a.container)), compareNames(a.name, b.name))
	})
}

func (f *fileForm) wants(info dos.FileInfo, wildcard *pattern.Pattern) bool {
	matches := func(tag uint32) bool { return f.dos.MatchPatternNoCase(mem.Addr(f.tags[tag]), info.Name) != 0 }
	_, isIcon := cutSuffix(info.Name, ".info")
	switch {
	case info.IsDir() && !f.tags.Is(abi.ASLFR_FilterDrawers):
		return true
	case !info.IsDir() && f.tags.Is(abi.ASLFR_DrawersOnly),
		f.tags.Is(abi.ASLFR_RejectIcons) && isIcon,
		f.tags.Is(abi.ASLFR_RejectPattern) && matches(abi.ASLFR_RejectPattern),
		f.tags.Is(abi.ASLFR_AcceptPattern) && !matches(abi.ASLFR_AcceptPattern):
		return false
	}
	return wildcard == nil || wildcard.Match(info.Name)
}

// volumeLines returns the volumes and assigns.
func (f *fileForm) volumeLines() (lines []line) {
	for _, ref := range f.dos.DosEntries(abi.LDF_VOLUMES | abi.LDF_ASSIGNS) {
		entry := ref.In(f.space)
		l := line{name: f.space.BText(&entry.Name) + ":", detail: "Assign"}
		l.container = entry.Type.Get() == abi.DLT_VOLUME
		if l.container {
			l.detail = "Volume"
		}
		lines = append(lines, l)
	}
	sortLines(lines)
	return lines
}

// confirm asks whether to do something to a file or drawer, does it, and says why if that fails.
func (f *fileForm) confirm(verb, name string, do func() error) {
	if f.intuition.Ask(f.window, verb, verb+" "+name+"?", verb, "Cancel") == 0 {
		return
	}
	if err := do(); err != nil {
		f.intuition.Ask(f.window, verb, name+": "+err.Error(), "OK")
	}
}

// offerToCreate asks whether to make the drawer that was typed, if there is none such.
func (f *fileForm) offerToCreate() {
	lock, err := f.lockQuietly(f.drawer)
	f.dos.UnLock(lock)
	if errors.Is(err, dos.ErrObjectNotFound) {
		f.confirm("Create", f.drawer, func() error { return f.dos.MakeDirs(f.drawer) })
	}
}

func (f *fileForm) deleteFile() {
	f.read()
	if f.file != "" {
		name := path.Join(f.drawer, f.file)
		f.confirm("Delete", name, func() error { return f.dos.DeleteFile(name) })
		f.goTo(f.drawer)
	}
}
