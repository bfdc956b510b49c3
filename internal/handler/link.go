package handler

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// maxLinkTarget is the longest path that a packet can carry.
const maxLinkTarget = 255

func (s *Server) makeLink(p *dos.Packet) (int32, error) {
	at, err := s.reachName(p.Args[0], p.Args[1])
	if err != nil {
		return 0, err
	}
	fs, err := s.writableAt(at)
	if err != nil {
		return 0, err
	}
	if p.Args[3] != abi.LINK_HARD {
		target := s.mem.CString(mem.Addr(p.Args[2]))
		if len(target) > maxLinkTarget {
			return 0, dos.ErrLineTooLong
		}
		err = fs.Symlink(at.dir, at.name, target)
	} else if target := s.locks[lockRef(p.Args[2])]; target == nil || target.volume != s.current {
		err = dos.ErrInvalidLock
	} else if target.kind == vfs.KindDir && s.checkOutside(at.dir, target.key) != nil || target.key == s.current.Root {
		err = dos.ErrObjectInUse // a walk of the tree would never end
	} else {
		err = fs.Link(at.dir, at.name, target.key)
	}
	if err != nil {
		return 0, err
	}
	s.named(at)
	s.placed(at)
	s.notifyNames(at)
	return abi.DOSTRUE, nil
}

// readLink rewrites a path so that its first soft link is replaced by the target.
func (s *Server) readLink(p *dos.Packet) (int32, error) {
	const bufferTooSmall = -2
	at, err := s.walk(p.Args[0], s.mem.CString(mem.Addr(p.Args[1])))
	if err != nil {
		return 0, err
	}
	if at.Kind != vfs.KindSoftLink {
		return 0, dos.ErrObjectNotFound
	}
	path, err := s.fs.ReadLink(at.Key)
	if err != nil {
		return 0, err
	}
	switch colon := strings.IndexByte(path, ':'); {
	case colon < 0:
		path = at.before + path
	case colon == 0:
		path = s.current.Name + path
	}
	if at.after != "" && path != "" && !strings.HasSuffix(path, ":") && !strings.HasSuffix(path, "/") {
		path += "/"
	}
	path += at.after
	if len(path) >= int(int32(p.Args[3])) {
		p.Reply(bufferTooSmall, int32(dos.ErrLineTooLong))
		return 0, ErrKept
	}
	s.mem.SetCString(mem.Addr(p.Args[2]), path)
	return int32(len(path)), nil
}
