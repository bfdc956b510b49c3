package handler

import (
	"hash/fnv"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A listing is the state of all scans of one directory.
//
// A scan may keep nothing but the key of the last entry, in fib_DiskKey. Unix
// ports take that for an inode number, so it has to be the object's real key and
// not a count. The entry may be gone by the next step, as it is when a program
// deletes what it finds, so the listing remembers what came after each key.
type listing struct {
	names []string
	after map[vfs.Key]int32 // an index into names
}

// next returns the entry of dir that follows last. The key of dir itself starts a
// scan.
func (s *Server) next(dir *object, last vfs.Key) (Description, error) {
	start, err := s.resume(dir, last)
	if err != nil {
		return Description{}, err
	}
	for i, name := range dir.listing.names[start:] {
		if d, exists := s.describeName(dir.key, name); exists {
			dir.listing.after[d.Key] = int32(start + i + 1)
			return d, nil
		}
	}
	return Description{}, dos.ErrNoMoreEntries
}

// resume returns where in the listing of dir a scan goes on.
func (s *Server) resume(dir *object, last vfs.Key) (int, error) {
	if dir.listing != nil && last != dir.key {
		if i, ok := dir.listing.after[last]; ok {
			return int(i), nil
		}
	}
	names, err := s.fs.List(dir.key)
	if err != nil {
		return 0, err
	}
	if dir.listing == nil {
		dir.listing = &listing{after: map[vfs.Key]int32{}}
	}
	dir.listing.replace(names)
	if last == dir.key {
		return 0, nil
	}
	// The scan was begun with a lock that has since been freed.
	for i, name := range names {
		if entry, err := s.fs.Lookup(dir.key, name); err == nil && scanKey(entry, name) == last || nameKey(name) == last {
			return i + 1, nil
		}
	}
	return len(names), nil
}

// replace puts in newer names, and keeps the scans under way at their places.
func (l *listing) replace(names []string) {
	if slices.Equal(l.names, names) {
		return
	}
	if len(l.after) > 0 {
		index := make(map[string]int, len(names))
		for i, name := range names {
			index[name] = i
		}
		moved := make([]int, len(l.names)+1)
		moved[len(l.names)] = len(names)
		for i := len(l.names) - 1; i >= 0; i-- {
			to, survives := index[l.names[i]]
			if !survives {
				to = moved[i+1]
			}
			moved[i] = to
		}
		for key, i := range l.after {
			l.after[key] = int32(moved[i])
		}
	}
	l.names = names
}

// describeName describes an entry for a scan. One that cannot be examined appears
// as an empty file that may not be read. An error would end the scan, and if the
// entry were left out, a copy of the directory would lack it without a word.
func (s *Server) describeName(dir vfs.Key, name string) (d Description, exists bool) {
	entry, err := s.fs.Lookup(dir, name)
	if err == nil {
		d, err = s.describe(entry)
	}
	if err == nil {
		d.Name, d.Key = name, scanKey(entry, name)
		return d, true
	}
	d = Description{Key: nameKey(name), Type: abi.ST_FILE}
	d.Name, d.Protection = name, vfs.DenyRead
	return d, vfs.Code(err) != vfs.ErrNotFound
}

// scanKey gives a hard link a key of its own, since its target may be in the
// same directory.
func scanKey(entry vfs.Entry, name string) vfs.Key {
	if !entry.Link {
		return entry.Key
	}
	return nameKey(name)
}

func nameKey(name string) vfs.Key {
	hash := fnv.New32a()
	hash.Write([]byte(name))
	return vfs.Key(hash.Sum32() | 1<<31)
}
