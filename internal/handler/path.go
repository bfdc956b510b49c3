package handler

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A place is where a path leads on the current volume.
type place struct {
	// dir and name are the last step. There is none if the path ends at its
	// starting point or in a parent, and then name is empty.
	dir   vfs.Key
	name  string
	whole string // name, before it was cut

	vfs.Entry
	exists  bool
	blocked bool // by an object whose whole name is another

	// The walk stops at a soft link. These are the parts of the path around it.
	before, after string
}

// walk follows path from the object of a lock. Only the last name may be missing.
func (s *Server) walk(from uint32, path string) (place, error) {
	start, err := s.locked(from)
	if err != nil {
		return place{}, err
	}
	at := place{Entry: vfs.Entry{Key: start.key, Kind: start.kind}, exists: true}

	// What stands before a colon has already chosen the lock: it may be an assign.
	colon := strings.IndexByte(path, ':')
	if colon == 0 {
		at.Entry = vfs.Entry{Key: s.current.Root, Kind: vfs.KindDir}
	}
	for rest := path[colon+1:]; rest != ""; {
		before := path[:len(path)-len(rest)]
		name, after, slash := strings.Cut(rest, "/")
		if name == "" {
			at, err = s.up(at)
		} else {
			at, err = s.down(at, name)
		}
		switch {
		case err != nil:
			return at, err
		case at.Kind == vfs.KindSoftLink:
			at.before, at.after = before, after
			return at, nil
		case !at.exists && after != "":
			return at, dos.ErrObjectNotFound
		case at.exists && slash && at.Kind != vfs.KindDir:
			return at, dos.ErrObjectWrongType
		}
		rest = after
	}
	return at, nil
}

func (s *Server) up(from place) (place, error) {
	if from.Key == s.current.Root {
		return place{}, dos.ErrObjectNotFound
	}
	key, err := s.fs.Parent(from.Key)
	return place{Entry: vfs.Entry{Key: key, Kind: vfs.KindDir}, exists: true}, err
}

func (s *Server) down(from place, name string) (place, error) {
	if from.Kind != vfs.KindDir {
		return place{}, dos.ErrObjectWrongType
	}
	at := place{dir: from.Key, name: name[:min(len(name), s.current.MaxName)], whole: name}
	entry, err := s.fs.Lookup(at.dir, at.name)
	switch {
	case err == nil && s.current.madeAsAnother(at):
		at.blocked = true
	case err == nil:
		at.Entry, at.exists = entry, true
		s.noteAlias(at.dir, at.name)
	case vfs.Code(err) != vfs.ErrNotFound:
		return at, err
	}
	return at, nil
}

// reach is walk for a packet that acts on what a soft link leads to. Following
// the link is left to dos, since it may lead to another volume.
func (s *Server) reach(from, path uint32) (place, error) {
	at, err := s.walk(from, Text(s.mem, path))
	if err == nil && at.Kind == vfs.KindSoftLink {
		err = dos.ErrIsSoftLink
	}
	return at, err
}

// find is reach for an object that must exist.
func (s *Server) find(from, path uint32) (place, error) {
	at, err := s.reach(from, path)
	if err == nil && !at.exists {
		err = dos.ErrObjectNotFound
	}
	return at, err
}

// reachName is walk for a packet that acts on the last name itself, even if it is
// a soft link.
func (s *Server) reachName(from, path uint32) (place, error) {
	at, err := s.walk(from, Text(s.mem, path))
	if err == nil && at.after != "" {
		err = dos.ErrIsSoftLink
	}
	return at, err
}

// findName is reachName for a name that must exist.
func (s *Server) findName(from, path uint32) (place, error) {
	at, err := s.reachName(from, path)
	switch {
	case err != nil:
		return at, err
	case !at.exists:
		return at, dos.ErrObjectNotFound
	case at.name != "":
		return at, nil
	case at.Key == s.current.Root:
		return at, dos.ErrObjectWrongType
	}
	return s.placeOf(at.Entry)
}

// placeOf returns the place of an object's own name.
func (s *Server) placeOf(entry vfs.Entry) (place, error) {
	at := place{Entry: entry, exists: true}
	info, err := s.fs.Stat(entry.Key)
	if err == nil {
		at.name = info.Name
		at.dir, err = s.fs.Parent(entry.Key)
	}
	return at, err
}

// vacant returns an error unless an object may be made at this place.
func (at *place) vacant() error {
	if at.exists || at.blocked {
		return dos.ErrObjectExists
	}
	if !vfs.ValidName(at.name) {
		return dos.ErrInvalidComponentName
	}
	return nil
}
