package host

import (
	"errors"
	"maps"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Where the host ignores case itself, finding a name does not tell how it is
// spelt.
const hostMindsCase = runtime.GOOS != "darwin" && runtime.GOOS != "windows"

// An index finds the names of a directory in any letter case. It is made when a
// name is first not found as it was spelt, follows the guest's own changes, and
// is made again only if the directory's date shows that the host has changed it.
type index struct {
	modified time.Time
	byFold   map[string][]spelling
	sides    map[string]bool // the host names that have a side file
}

// entry finds name in a directory.
func (f *FS) entry(dir vfs.Key, name string) (*entry, error) {
	d, err := f.node(dir)
	if err != nil {
		return nil, err
	}
	if !vfs.ValidName(name) {
		return nil, vfs.ErrNotFound
	}
	exact := export(name)
	if d.index == nil && hostMindsCase {
		if e, err := f.probe(d, exact); !isMissing(err) {
			return e, err
		}
	} else if d.index != nil {
		if s, ok := d.index.find(exact.amiga); ok {
			if e, err := f.probe(d, s); !isMissing(err) {
				return e, err
			}
		} else if f.indexIsCurrent(d) && !f.exists(d.join(exact.host)) {
			// The second test catches a change within one step of the host's clock.
			return nil, vfs.ErrNotFound
		}
	}
	if err := f.scan(d); err != nil {
		if errors.Is(err, vfs.ErrReadProtected) {
			return f.probe(d, exact) // a folder may be entered without being listed
		}
		return nil, err
	}
	if s, ok := d.index.find(exact.amiga); ok {
		return f.probe(d, s)
	}
	return nil, vfs.ErrNotFound
}

func isMissing(err error) bool {
	return errors.Is(err, vfs.ErrNotFound) || errors.Is(err, vfs.ErrInvalidName)
}

func (f *FS) exists(path string) bool {
	_, err := f.root.Lstat(path)
	return err == nil
}

func (f *FS) indexIsCurrent(dir *node) bool {
	info, err := f.root.Stat(dir.path())
	return err == nil && info.ModTime().Equal(dir.index.modified)
}

// scan makes the index of dir.
func (f *FS) scan(dir *node) error {
	dir.index = nil
	folder, err := f.root.OpenFile(dir.path(), readFlags, 0)
	if err != nil {
		return translate(err)
	}
	defer func() { _ = folder.Close() }()
	info, err := folder.Stat()
	if err != nil {
		return translate(err)
	}
	hostNames, err := folder.Readdirnames(-1)
	if err != nil {
		return translate(err)
	}
	slices.Sort(hostNames)

	x := &index{modified: info.ModTime(), byFold: make(map[string][]spelling, len(hostNames)), sides: map[string]bool{}}
	var unusual []spelling
	for _, hostName := range hostNames {
		if owner, ok := strings.CutSuffix(hostName, sideSuffix); ok {
			x.sides[owner] = true
		} else if s := importName(hostName); export(s.amiga) == s {
			x.add(s)
		} else {
			unusual = append(unusual, s)
		}
	}
	// Two host names may have one Amiga name, as with composed and decomposed
	// accents. The spelling that amigo would write keeps it.
	for _, s := range unusual {
		if other, ok := x.find(s.amiga); ok && other.amiga == s.amiga {
			s.amiga = vfs.Alias(s.amiga, s.host)
		}
		x.add(s)
	}
	dir.index = x
	return nil
}

// changing runs change, which alters the entries of dir and brings its index up
// to date, so that the new date of dir is not taken for a change by the host.
func (f *FS) changing(dir *node, change func() error) error {
	if dir.index != nil && !f.indexIsCurrent(dir) {
		dir.index = nil
	}
	err := change()
	if dir.index != nil {
		if info, err := f.root.Stat(dir.path()); err == nil {
			dir.index.modified = info.ModTime()
		}
	}
	return translateChange(err)
}

// find returns the name spelt exactly so, or else the first that differs from it
// only in case.
func (x *index) find(name string) (spelling, bool) {
	alike := x.byFold[latin1.Fold(name)]
	if len(alike) == 0 {
		return spelling{}, false
	}
	return alike[max(slices.IndexFunc(alike, func(s spelling) bool { return s.amiga == name }), 0)], true
}

func (x *index) list() []string {
	names := make([]string, 0, len(x.byFold))
	for _, folded := range slices.Sorted(maps.Keys(x.byFold)) {
		for _, s := range x.byFold[folded] {
			names = append(names, s.amiga)
		}
	}
	return names
}

// The methods below accept a nil index, that of a directory not yet scanned.

func (x *index) add(s spelling) {
	if x != nil {
		folded := latin1.Fold(s.amiga)
		x.byFold[folded] = append(x.byFold[folded], s)
	}
}

func (x *index) remove(s spelling) {
	if x == nil {
		return
	}
	folded := latin1.Fold(s.amiga)
	if rest := slices.DeleteFunc(x.byFold[folded], func(other spelling) bool { return other == s }); len(rest) > 0 {
		x.byFold[folded] = rest
	} else {
		delete(x.byFold, folded)
	}
}

func (x *index) mayHaveSide(hostName string) bool { return x == nil || x.sides[hostName] }

func (x *index) setSide(hostName string, has bool) {
	switch {
	case x == nil:
	case has:
		x.sides[hostName] = true
	default:
		delete(x.sides, hostName)
	}
}
