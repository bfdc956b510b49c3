package handler

import (
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Like the Amiga's file systems, a server cuts a name that is too long, and programs
// rely on finding the object by the whole name again. But the Amiga lets two names
// that are cut to one replace each other. So a volume remembers, for the run, which
// whole name made an object, and to any other the place is neither free nor taken.

// mostWholeNames bounds what a volume remembers.
const mostWholeNames = 1 << 16

// A slot is a name as a directory holds it.
type slot struct {
	dir    vfs.Key
	folded string
}

func (at *place) slot() slot { return slot{at.dir, latin1.Fold(at.name)} }

// isCut reports whether the volume cannot hold all of the name that was asked for.
func (at *place) isCut() bool { return len(at.whole) > len(at.name) }

// madeAsAnother reports whether what is at a place was made under a name that only
// begins as this one does.
func (v *volume) madeAsAnother(at place) bool {
	if !at.isCut() {
		return false
	}
	made, known := v.wholeNames[at.slot()]
	return known && !latin1.EqualFold(made, at.whole)
}

// named notes that a program has given an object its name, and tells the user if
// that is not the name that it should have had.
func (s *Server) named(at place) {
	v := s.current
	foreign, aliased := s.peers.aliases[at.whole]
	if len(at.whole) < v.MaxName && !aliased {
		return
	}
	longer := v.wholeNames[at.slot()]
	if len(at.whole) >= v.MaxName && len(v.wholeNames) < mostWholeNames {
		if v.wholeNames == nil {
			v.wholeNames = map[slot]string{}
		}
		v.wholeNames[at.slot()] = at.whole
	}
	volume, name := latin1.Decode(v.Name), latin1.Decode(at.name)
	switch {
	case aliased && !at.exists:
		s.dos.Exec.Noticef("an Amiga cannot have the name %q, so on %s: it is %q", foreign, volume, name)
	case at.isCut() && at.exists:
		s.dos.Exec.Noticef("%s: holds only %d characters of a name, so %q replaces %q", volume, v.MaxName, latin1.Decode(at.whole), name)
	case at.exists && len(longer) > len(at.whole):
		s.dos.Exec.Noticef("%s: holds only %d characters of a name, so %q replaces %q", volume, v.MaxName, name, latin1.Decode(longer))
	case at.isCut():
		s.dos.Exec.Noticef("%s: holds only %d characters of a name, so %q is %q", volume, v.MaxName, latin1.Decode(at.whole), name)
	}
}

// unnamed notes that a name is gone.
func (s *Server) unnamed(at place) { delete(s.current.wholeNames, at.slot()) }
