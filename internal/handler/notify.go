package handler

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A watch is a notification request. It watches a path, not an object: the
// object may not exist yet, and programs save a file by replacing it.
type watch struct {
	request mem.Ref[abi.NotifyRequest]
	path    string
}

func (s *Server) addNotify(p *dos.Packet) (int32, error) {
	if s.current == nil {
		return 0, s.absence
	}
	request := mem.Ref[abi.NotifyRequest](p.Args[0])
	fields := request.In(s.mem)
	path := s.mem.Text(&fields.FullName)
	if len(path) > longestWatchedPath {
		return 0, dos.ErrLineTooLong
	}
	s.current.unwatch(request)
	s.current.watches = append(s.current.watches, watch{request, path})
	fields.Handler.Set(s.startup.Port)
	if fields.Flags.Has(abi.NRF_NOTIFY_INITIAL) {
		s.dos.Notify(request)
	}
	return abi.DOSTRUE, nil
}

const longestWatchedPath = 4096

func (s *Server) removeNotify(p *dos.Packet) (int32, error) {
	for _, v := range s.volumes {
		if v.unwatch(mem.Ref[abi.NotifyRequest](p.Args[0])) {
			s.dropIfUnused(v)
			return abi.DOSTRUE, nil
		}
	}
	return 0, dos.ErrObjectNotFound
}

// unwatch cancels a request, and reports whether v had it.
func (v *volume) unwatch(request mem.Ref[abi.NotifyRequest]) bool {
	before := len(v.watches)
	v.watches = slices.DeleteFunc(v.watches, func(w watch) bool { return w.request == request })
	return len(v.watches) < before
}

// notifyNames tells those who watch names that have come or gone, or their
// directories.
func (s *Server) notifyNames(changed ...place) {
	s.notify(func(watched place) bool {
		return slices.ContainsFunc(changed, func(at place) bool {
			return watched.exists && watched.Key == at.dir || watched.dir == at.dir && latin1.EqualFold(watched.name, at.name)
		})
	})
}

// notifyObject tells those who watch an object, by any of its names, or its
// directory.
func (s *Server) notifyObject(key vfs.Key) {
	s.notify(func(watched place) bool {
		if !watched.exists || watched.Key == key || key == s.current.Root {
			return watched.exists && watched.Key == key
		}
		dir, err := s.fs.Parent(key)
		return err == nil && watched.Key == dir
	})
}

func (s *Server) notify(concerns func(watched place) bool) {
	for _, w := range s.current.watches {
		if watched, err := s.walk(0, w.path); err == nil && concerns(watched) {
			s.dos.Notify(w.request)
		}
	}
}
