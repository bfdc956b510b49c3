package handler

import (
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/host/fileid"
)

// Peers is what the servers of one machine know together. A file of the host can
// have many names, through links and through volumes that overlap. Here it is one
// file, so that opening it to be replaced cannot empty it under a reader.
//
// The zero Peers is ready for use.
type Peers struct {
	// Opening, if not nil, may refuse a file of the host that a program opens.
	Opening func(file fs.FileInfo, replacing bool) error
	// Placed, if not nil, hears of a file of the host that a program has made or renamed.
	Placed func(file fs.FileInfo)

	servers []*Server
	open    fileid.Map[*object]
	media   fileid.Map[*medium]
	aliases map[string]string // the foreign names behind those that programs have used
}

// A medium is a file that is mounted as a disk or archive. Programs may not write
// it, and if its drive does, they may not delete or rename it either.
type medium struct{ written bool }

// Join makes a server one of the peers.
func (p *Peers) Join(s *Server) {
	s.peers, p.servers = p, append(p.servers, s)
}

// AddMedium notes that a file is mounted. It reports false if a drive writes it.
func (p *Peers) AddMedium(file fs.FileInfo) bool {
	free := !p.isWritten(file)
	p.media.Add(file, &medium{})
	return free
}

// WriteMedium notes that the drive of a mounted file writes it. It reports false if
// another drive has it too.
func (p *Peers) WriteMedium(file fs.FileInfo) bool {
	drives := p.media.Get(file)
	drives[0].written = true
	return len(drives) == 1
}

// HoldFolder keeps programs from renaming a folder, on the way to an image that will
// be saved by its path.
func (p *Peers) HoldFolder(folder fs.FileInfo) { p.media.Add(folder, &medium{written: true}) }

func (p *Peers) isWritten(file fs.FileInfo) bool {
	return slices.ContainsFunc(p.media.Get(file), func(m *medium) bool { return m.written })
}

// hostFile returns what an object is on the host, or nil if it is not the host's.
func (s *Server) hostFile(key vfs.Key) fs.FileInfo {
	if folder, ok := s.fs.(vfs.Hosted); ok {
		if file, err := folder.HostFile(key); err == nil {
			return file
		}
	}
	return nil
}

// share applies the sharing rules to a file that is being opened, across all of
// its names. [Server.unshare] undoes it.
func (s *Server) share(o *object) error {
	if o.host != nil {
		return nil
	}
	file := s.hostFile(o.key)
	if file == nil {
		return nil
	}
	if s.peers.Opening != nil && s.peers.Opening(file, o.exclusive) != nil {
		return dos.ErrObjectInUse
	}
	for _, other := range s.peers.open.Get(file) {
		if o.exclusive || other.exclusive {
			return dos.ErrObjectInUse
		}
	}
	o.host, o.medium = file, len(s.peers.media.Get(file)) > 0
	s.peers.open.Add(file, o)
	return nil
}

// unshare is called whenever a file may have lost its last handle.
func (s *Server) unshare(o *object) {
	if o.host != nil && len(o.handles) == 0 {
		s.peers.open.Remove(o.host, o)
		o.host = nil
	}
}

// placed tells [Peers.Placed] of what has come to be at a place.
func (s *Server) placed(at place) {
	if s.peers.Placed == nil {
		return
	}
	if entry, err := s.fs.Lookup(at.dir, at.name); err == nil {
		if file := s.hostFile(entry.Key); file != nil {
			s.peers.Placed(file)
		}
	}
}

// checkMovable returns an error if a drive needs an object to stay where it is.
func (s *Server) checkMovable(at place) error {
	if at.Kind == vfs.KindSoftLink || s.peers.media.Empty() {
		return nil
	}
	if file := s.hostFile(at.Key); file != nil && s.peers.isWritten(file) {
		return dos.ErrObjectInUse
	}
	return nil
}

// sameOnHost reports whether two locks, of any of the peers, are on one thing of the host's.
func (p *Peers) sameOnHost(a, b lockRef) bool {
	first, second := p.lockedFile(a), p.lockedFile(b)
	return first != nil && second != nil && os.SameFile(first, second)
}

func (p *Peers) lockedFile(lock lockRef) fs.FileInfo {
	for _, s := range p.servers {
		if o := s.locks[lock]; o != nil && o.volume == s.current {
			return s.hostFile(o.key)
		}
	}
	return nil
}

// noteAlias remembers a name that stands for one which the Amiga cannot have.
func (s *Server) noteAlias(dir vfs.Key, name string) {
	const most = 1 << 10 // notices run out long before
	aliaser, ok := s.fs.(vfs.Aliaser)
	if !ok || !strings.Contains(name, "~") || len(s.peers.aliases) >= most {
		return
	}
	if foreign, aliased := aliaser.ForeignName(dir, name); aliased {
		if s.peers.aliases == nil {
			s.peers.aliases = map[string]string{}
		}
		s.peers.aliases[name] = foreign
	}
}
