package dos

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/dos/pattern"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A directory scan keeps all its state in the AnchorPath's chain. The first
// link holds the part of the path before any wildcard, and is the result itself
// if that is the whole path. Each further link is one component, with a lock on
// the directory that it is being matched in and the entry that it has reached.
type chainRef = mem.Ref[abi.AChain]

// The bits of an_Flags.
const (
	linkWild    = abi.DDF_PatternBit  // an_String is tokens, and not a name
	linkDone    = abi.DDF_ExaminedBit // a name that has been looked up
	linkVisited = abi.DDF_Completed   // the directory in an_Info has been entered
	linkEntered = abi.DDF_AllBit      // added for APF_DODIR
	linkSelf    = abi.DDF_Single      // an_Lock is the object in an_Info, not its directory
)

// MatchFirst finds the first object that matches a path with wildcards. It
// returns 0 or an error code.
func (d *Library) MatchFirst(source string, anchor mem.Ref[abi.AnchorPath]) int32 {
	return d.matchResult(d.matchFirst(source, anchor.In(d.Mem)))
}

// MatchNext finds the next object, first entering the last if APF_DODIR is set.
func (d *Library) MatchNext(anchor mem.Ref[abi.AnchorPath]) int32 {
	return d.matchResult(d.matchNext(anchor.In(d.Mem)))
}

// MatchEnd frees what a scan holds.
func (d *Library) MatchEnd(anchor mem.Ref[abi.AnchorPath]) {
	a := anchor.In(d.Mem)
	var guard abi.LoopGuard
	for link := a.Base.Get(); link != 0; {
		guard.Visit(link.Addr())
		next := link.In(d.Mem).Child.Get()
		d.UnLock(link.In(d.Mem).Lock.Get())
		d.free(link.Addr())
		link = next
	}
	a.Base.Set(0)
	a.Last.Set(0)
}

func (d *Library) matchResult(err error) int32 {
	d.SetIoErr(int32(Code(err)))
	return int32(Code(err))
}

func (d *Library) addLink(parent chainRef, text string, flags int8) (chainRef, error) {
	at, err := d.alloc(mem.SizeOf[abi.AChain]() + uint32(len(text)))
	if err != nil {
		return 0, err
	}
	link := chainRef(at)
	l := link.In(d.Mem)
	l.Parent.Set(parent)
	l.Flags = flags
	d.Mem.SetCString(d.linkText(l), text)
	if parent != 0 {
		parent.In(d.Mem).Child.Set(link)
	}
	return link, nil
}

func (d *Library) linkText(l *abi.AChain) mem.Addr { return mem.RefOf(d.Mem, &l.String).Addr() }

func (d *Library) matchFirst(source string, a *abi.AnchorPath) error {
	a.Base.Set(0)
	a.Last.Set(0)
	forced := a.Flags&abi.APF_ITSWILD != 0
	a.Flags &^= abi.APF_ITSWILD | abi.APF_DIDDIR
	flags := d.PatternFlags(pattern.NoCase)

	_, rest, _ := path.Volume(source)
	components := strings.Split(strings.TrimSuffix(rest, "/"), "/")
	first := slices.IndexFunc(components, func(c string) bool { return pattern.IsWild(c, flags) })
	if first < 0 {
		err := d.matchName(source, a)
		if !forced || !errors.Is(err, ErrObjectInUse) {
			return err
		}
		// Only a scan can see an object that is locked exclusively.
		d.MatchEnd(mem.RefOf(d.Mem, a))
		first = len(components) - 1
	}
	a.Flags |= abi.APF_ITSWILD
	prefix := source[:len(source)-len(rest)]
	for _, component := range components[:first] {
		prefix += component + "/"
	}
	link, err := d.addLink(0, prefix, linkSelf)
	if err != nil {
		return err
	}
	a.Base.Set(link)
	a.Last.Set(link)
	base := link.In(d.Mem)
	for i, component := range components[first:] {
		text, kind := cmp.Or(component, "/"), int8(0)
		if tokens, wild, _ := pattern.Tokenize(component, flags); wild || i == 0 {
			text, kind = tokens, linkWild
		}
		if link, err = d.addLink(link, text, kind); err != nil {
			return err
		}
	}
	lock, err := d.Lock(path.Dir(prefix), abi.SHARED_LOCK)
	if err != nil {
		return err
	}
	base.Lock.Set(lock)
	if err := d.descend(a); err != nil {
		return err
	}
	return d.search(a)
}

// matchName makes a path without wildcards the one result.
func (d *Library) matchName(name string, a *abi.AnchorPath) error {
	link, err := d.addLink(0, name, 0)
	if err != nil {
		return err
	}
	a.Base.Set(link)
	a.Last.Set(link)
	l := link.In(d.Mem)
	object, err := d.Lock(name, abi.SHARED_LOCK)
	if err != nil {
		return err
	}
	if err := d.Examine(object, mem.RefOf(d.Mem, &l.Info)); err != nil {
		d.UnLock(object)
		return err
	}
	dir := d.directoryOf(name, object, &l.Info)
	if dir == 0 {
		dir, l.Flags = object, linkSelf
	} else {
		d.UnLock(object) // the caller may want to delete it
	}
	l.Lock.Set(dir)
	return d.report(a)
}

// directoryOf locks the directory in which the name in info leads to object, or
// returns 0 for a root. For a link that is the link's own directory and name:
// a program that deletes what it found must not delete the target.
func (d *Library) directoryOf(name string, object Lock, info *abi.FileInfoBlock) Lock {
	if base := path.Base(name); base != "" {
		if dir, err := d.Lock(path.Dir(name), abi.SHARED_LOCK); err == nil {
			if again, err := d.LockIn(dir, base); err == nil {
				d.UnLock(again)
				keepName(info, base)
				return dir
			}
			d.UnLock(dir) // the object is in a later directory of an assign
		}
	}
	parent, _ := d.ParentDir(object) // without one, the object stands for itself
	return parent
}

func keepName(info *abi.FileInfoBlock, name string) {
	if !latin1.EqualFold(mem.FieldString(info.FileName[:]), name) {
		mem.SetFieldString(info.FileName[:], name)
	}
}

func (d *Library) matchNext(a *abi.AnchorPath) error {
	link := a.Last.Get()
	if link == 0 {
		return ErrNoMoreEntries
	}
	l, flags := link.In(d.Mem), uint8(a.Flags)
	a.Flags &^= abi.APF_DODIR | abi.APF_DirChanged
	kind := l.Info.DirEntryType.Get()
	if flags&abi.APF_DODIR != 0 && l.Flags&linkVisited == 0 && l.Child.Get() == 0 && isDir(kind) &&
		(kind != abi.ST_LINKDIR || flags&abi.APF_FollowHLinks != 0) {
		everything, _, _ := pattern.Tokenize("#?", 0)
		if _, err := d.addLink(link, everything, linkWild|linkEntered); err != nil {
			return err
		}
		l.Flags |= linkVisited
		if err := d.descend(a); err != nil {
			d.dropChild(l)
			return err
		}
	}
	return d.search(a)
}

func (d *Library) dropChild(l *abi.AChain) {
	d.free(l.Child.Get().Addr())
	l.Child.Set(0)
}

// descend opens the directory that the current link has reached, for its child.
func (d *Library) descend(a *abi.AnchorPath) error {
	l := a.Last.In(d.Mem)
	var dir Lock
	var err error
	if l.Flags&linkSelf != 0 {
		dir, err = d.DupLock(l.Lock.Get())
	} else {
		dir, err = d.LockIn(l.Lock.Get(), mem.FieldString(l.Info.FileName[:]))
	}
	if err != nil {
		return err
	}
	child := l.Child.In(d.Mem)
	if err = d.Examine(dir, mem.RefOf(d.Mem, &child.Info)); err == nil && !isDir(child.Info.DirEntryType.Get()) {
		err = ErrObjectWrongType
	}
	if err != nil {
		d.UnLock(dir)
		return err
	}
	child.Lock.Set(dir)
	child.Flags &^= linkDone
	a.Last = l.Child
	a.Flags |= abi.APF_DirChanged
	return nil
}

// search goes on from the current link to the next result.
func (d *Library) search(a *abi.AnchorPath) error {
	for a.Last != a.Base {
		if found := d.CheckSignal(uint32(a.BreakBits.Get())); found != 0 {
			a.FoundBreak.Set(int32(found))
			return ErrBreak
		}
		l := a.Last.In(d.Mem)
		switch matched, err := d.step(l); {
		case errors.Is(err, ErrNoMoreEntries):
			d.UnLock(l.Lock.Get())
			l.Lock.Set(0)
			a.Last = l.Parent
			a.Flags |= abi.APF_DirChanged
			if l.Flags&linkEntered != 0 {
				d.dropChild(a.Last.In(d.Mem))
				a.Flags |= abi.APF_DIDDIR
				return d.report(a)
			}
		case err != nil:
			return err
		case matched && l.Child.Get() == 0:
			return d.report(a)
		case matched && isDir(l.Info.DirEntryType.Get()):
			if err := d.descend(a); err != nil {
				return err
			}
		}
	}
	return ErrNoMoreEntries
}

// step moves a link to its next candidate, and reports whether that matches.
func (d *Library) step(l *abi.AChain) (matched bool, err error) {
	fib := mem.RefOf(d.Mem, &l.Info)
	l.Flags &^= linkVisited
	if l.Flags&linkWild != 0 {
		err := d.ExNext(l.Lock.Get(), fib)
		return err == nil && d.matchTokens(d.linkText(l), mem.FieldString(l.Info.FileName[:]), pattern.NoCase), err
	}
	if l.Flags&linkDone != 0 {
		return false, ErrNoMoreEntries
	}
	l.Flags |= linkDone
	name := d.Mem.CString(d.linkText(l))
	object, err := d.LockIn(l.Lock.Get(), name)
	if errors.Is(err, ErrObjectNotFound) {
		return false, nil
	}
	if err == nil {
		err = d.Examine(object, fib)
		d.UnLock(object)
		keepName(&l.Info, name)
	}
	return err == nil, err
}

// report makes the current link's entry the result.
func (d *Library) report(a *abi.AnchorPath) error {
	a.Info = a.Last.In(d.Mem).Info
	size := int32(a.Strlen.Get())
	if size > 0 && d.storeText(mem.RefOf(d.Mem, &a.Buf).Addr(), size, d.matchedPath(a)) != nil {
		return ErrBufferOverflow
	}
	return nil
}

func (d *Library) matchedPath(a *abi.AnchorPath) string {
	link := a.Base.Get()
	name := d.Mem.CString(d.linkText(link.In(d.Mem)))
	var guard abi.LoopGuard
	for link != a.Last.Get() && link != 0 {
		guard.Visit(link.Addr())
		link = link.In(d.Mem).Child.Get()
		name = path.Join(name, mem.FieldString(link.In(d.Mem).Info.FileName[:]))
	}
	return name
}
