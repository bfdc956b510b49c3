package host

import (
	"errors"
	"maps"
	"os"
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
// name is first not found as it was spelt, and again when the directory's date
// shows that the host has changed it.
//
// The index follows the guest's own changes, but those hide the host's, since they
// move the date too. It is then trusted for a multiple of the time that it took to
// make. So scanning takes a small and fixed share of a run, however large the
// directory. Meanwhile a file that the host adds is found only as it is spelt.
type index struct {
	byFold map[string][]spelling
	sides  map[string]bool // the host names that seem to have a side file
	sifted bool            // see [FS.sift]

	modified     time.Time // the directory's date
	changed      bool      // by the guest
	trustedUntil time.Time
}

const trustFactor = 50

// entry finds name in a directory.
func (f *FS) entry(dir vfs.Key, name string) (*entry, error) {
	d, err := f.node(dir)
	if err != nil {
		return nil, err
	}
	if !vfs.ValidName(name) {
		return nil, vfs.ErrNotFound
	}
	if d.key == rootKey && name == f.pinned.amiga {
		return f.probe(d, f.pinned)
	}
	exact := export(name)
	if hasSideSuffix(name) {
		if err := f.sift(d); err != nil {
			return nil, err
		}
		if s, ok := d.index.find(exact.amiga); ok {
			return f.probe(d, s)
		}
		return nil, vfs.ErrNotFound
	}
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
			return nil, vfs.ErrNotFound
		}
	}
	if err := f.scan(d); err != nil {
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
	if dir.index.changed {
		return time.Now().Before(dir.index.trustedUntil)
	}
	info, err := f.root.Stat(dir.path())
	return err == nil && info.ModTime().Equal(dir.index.modified)
}

// mayHaveSide saves looking for a side file where the index knows there is none.
func (f *FS) mayHaveSide(dir *node, hostName string) bool {
	switch {
	case dir.index == nil:
		return true
	case f.indexIsCurrent(dir):
	case !dir.index.changed || f.scan(dir) != nil:
		return true
	}
	return dir.index.sides[hostName]
}

// readDir returns the host's names in dir, and its date. [os.Root.FS] would refuse
// a path that is not UTF-8.
func (f *FS) readDir(dir *node) (hostNames []string, modified time.Time, err error) {
	folder, err := f.open(dir.path(), os.O_RDONLY)
	if err != nil {
		return nil, modified, err
	}
	defer func() { _ = folder.Close() }()
	info, err := folder.Stat()
	if err != nil {
		return nil, modified, err
	}
	hostNames, err = folder.Readdirnames(-1)
	return hostNames, info.ModTime(), err
}

// scan makes the index of dir.
func (f *FS) scan(dir *node) error {
	dir.index = nil
	start := time.Now()
	hostNames, modified, err := f.readDir(dir)
	if err != nil {
		return translate(err)
	}
	slices.Sort(hostNames)

	x := &index{modified: modified, byFold: make(map[string][]spelling, len(hostNames)), sides: map[string]bool{}}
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
	for _, s := range unusual {
		x.addUnusual(s)
	}
	x.changed, x.trustedUntil = false, start.Add(trustFactor*time.Since(start))
	dir.index = x
	return nil
}

// sift makes an index of dir that also has the user's own files whose names end
// as those of side files do. Telling them apart means reading each, so a search
// for any other name does without.
func (f *FS) sift(dir *node) error {
	if dir.index != nil && dir.index.sifted && f.indexIsCurrent(dir) {
		return nil
	}
	start := time.Now()
	if err := f.scan(dir); err != nil {
		return err
	}
	x := dir.index
	for _, owner := range slices.Sorted(maps.Keys(x.sides)) {
		if !f.isSide(dir.join(owner)) {
			x.addUnusual(importName(owner + sideSuffix))
		}
	}
	x.sifted, x.changed, x.trustedUntil = true, false, start.Add(trustFactor*time.Since(start))
	return nil
}

func hasSideSuffix(name string) bool {
	return strings.EqualFold(name[max(len(name)-len(sideSuffix), 0):], sideSuffix)
}

// addUnusual adds a name that amigo would have spelt otherwise. Two host names may
// have one Amiga name, as with composed and decomposed accents, and then the
// spelling that amigo would write keeps it.
func (x *index) addUnusual(s spelling) {
	if other, ok := x.find(s.amiga); ok && other.amiga == s.amiga {
		s.amiga = vfs.Alias(s.amiga, s.host)
	}
	x.add(s)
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
		x.byFold[folded], x.changed = append(x.byFold[folded], s), true
	}
}

func (x *index) remove(s spelling) {
	if x == nil {
		return
	}
	x.changed = true
	folded := latin1.Fold(s.amiga)
	if rest := slices.DeleteFunc(x.byFold[folded], func(other spelling) bool { return other == s }); len(rest) > 0 {
		x.byFold[folded] = rest
	} else {
		delete(x.byFold, folded)
	}
}

func (x *index) setSide(hostName string, has bool) {
	switch {
	case x == nil:
	case has:
		x.sides[hostName], x.changed = true, true
	default:
		delete(x.sides, hostName)
		x.changed = true
	}
}
