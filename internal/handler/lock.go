package handler

import (
	"io/fs"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type lockRef = mem.BRef[abi.FileLock]

// An object is a file or directory that is locked or open.
type object struct {
	volume    *volume
	key       vfs.Key
	kind      vfs.Kind
	users     int // locks and handles
	exclusive bool

	listing *listing // of a directory that has been scanned

	// Of a file that is open:
	handles    []*handle
	file       vfs.File    // nil while the volume is out
	host       fs.FileInfo // if it is the host's; see peers.go
	medium     bool        // it is mounted
	protection uint32
	records    []record
	waiting    []*recordRequest
}

// claim adds a user to an object of the current volume, if the sharing rules allow.
func (s *Server) claim(key vfs.Key, kind vfs.Kind, exclusive bool) (*object, error) {
	o := s.current.objects[key]
	if o == nil {
		o = &object{volume: s.current, key: key, kind: kind}
		s.current.objects[key] = o
	} else if exclusive || o.exclusive {
		return nil, dos.ErrObjectInUse
	}
	// The zero lock is always a second user of the root.
	o.exclusive = exclusive && key != s.current.Root
	o.users++
	return o, nil
}

func (s *Server) release(o *object) {
	o.users--
	if o.users == 0 {
		delete(o.volume.objects, o.key)
		s.dropIfUnused(o.volume)
	}
}

// newLock claims an object and returns a FileLock for it.
func (s *Server) newLock(key vfs.Key, kind vfs.Kind, exclusive bool) (int32, error) {
	if len(s.locks) >= mostHandles {
		return 0, dos.ErrNoFreeStore
	}
	o, err := s.claim(key, kind, exclusive)
	if err != nil {
		return 0, err
	}
	lock := mem.Ref[abi.FileLock](s.dos.Exec.AllocMem(mem.SizeOf[abi.FileLock](), abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
	if lock == 0 {
		s.release(o)
		return 0, dos.ErrNoFreeStore
	}
	fields := lock.In(s.mem)
	fields.Key.Set(int32(key))
	fields.Access.Set(o.access())
	fields.Task.Set(s.startup.Port)
	fields.Volume.Set(s.current.pointer())
	s.locks[mem.BCPL(lock)] = o
	return int32(mem.BCPL(lock)), nil
}

func (o *object) access() int32 {
	if o.exclusive {
		return abi.EXCLUSIVE_LOCK
	}
	return abi.SHARED_LOCK
}

// discardLock frees a FileLock, whose claim lives on or has been released.
func (s *Server) discardLock(lock lockRef) {
	delete(s.locks, lock)
	lock.In(s.mem).Task.Set(0) // dos ignores a second UnLock of such a lock
	s.dos.Exec.FreeMem(lock.Addr(), mem.SizeOf[abi.FileLock]())
}

// locked returns the object of a lock, which must be on the current volume. The
// zero lock stands for the root.
func (s *Server) locked(lock uint32) (*object, error) {
	if lock == 0 {
		if s.current == nil {
			return nil, s.absence
		}
		if o := s.current.objects[s.current.Root]; o != nil {
			return o, nil
		}
		return &s.current.unlockedRoot, nil
	}
	o := s.locks[lockRef(lock)]
	if o == nil {
		return nil, dos.ErrInvalidLock
	}
	return o, s.present(o.volume)
}

// subject returns the object of dp_Arg1, which is a handle in the packets whose
// names end in FH, and a lock in their twins.
func (s *Server) subject(p *dos.Packet) (*object, error) {
	switch p.Action {
	case abi.ACTION_COPY_DIR_FH, abi.ACTION_PARENT_FH, abi.ACTION_EXAMINE_FH:
		h, err := s.handle(p)
		if err != nil {
			return nil, err
		}
		return h.object, nil
	}
	return s.locked(p.Args[0])
}

func (s *Server) locate(p *dos.Packet) (int32, error) {
	at, err := s.find(p.Args[0], p.Args[1])
	if err != nil {
		return 0, err
	}
	// Programs pass all sorts of modes, and mean a shared lock.
	return s.newLock(at.Key, at.Kind, int32(p.Args[2]) == abi.EXCLUSIVE_LOCK)
}

func (s *Server) freeLock(p *dos.Packet) (int32, error) {
	lock := lockRef(p.Args[0])
	if o := s.locks[lock]; o != nil {
		s.discardLock(lock)
		s.release(o)
	} else if lock != 0 {
		return 0, dos.ErrInvalidLock
	}
	return abi.DOSTRUE, nil
}

func (s *Server) duplicate(p *dos.Packet) (int32, error) {
	o, err := s.subject(p)
	if err != nil {
		return 0, err
	}
	return s.newLock(o.key, o.kind, false)
}

func (s *Server) parent(p *dos.Packet) (int32, error) {
	o, err := s.subject(p)
	if err != nil || o.key == s.current.Root {
		return 0, err
	}
	key, err := s.fs.Parent(o.key)
	if err != nil {
		return 0, err
	}
	return s.newLock(key, vfs.KindDir, false)
}

func (s *Server) sameLock(p *dos.Packet) (int32, error) {
	if s.peers.sameOnHost(lockRef(p.Args[0]), lockRef(p.Args[1])) {
		return abi.DOSTRUE, nil
	}
	var objects [2]*object
	for i := range objects {
		// Locks can be compared while their volume is out.
		o, err := s.locked(p.Args[i])
		if o == nil {
			return 0, err
		}
		objects[i] = o
	}
	return boolean(objects[0] == objects[1]), nil
}

func (s *Server) changeMode(p *dos.Packet) (int32, error) {
	var o *object
	switch p.Args[0] {
	case abi.CHANGE_LOCK:
		o = s.locks[lockRef(p.Args[1])]
	case abi.CHANGE_FH:
		id := mem.BRef[abi.FileHandle](p.Args[1]).In(s.mem).Arg1.Get()
		if h := s.handles[uint32(id)]; h != nil {
			o = h.object
		}
	default:
		return 0, dos.ErrObjectWrongType
	}
	if o == nil {
		return 0, dos.ErrInvalidLock
	}
	mode := int32(p.Args[2])
	exclusive := mode == abi.EXCLUSIVE_LOCK || mode == abi.MODE_NEWFILE
	if exclusive && o.users > 1 {
		return 0, dos.ErrObjectInUse
	}
	o.exclusive = exclusive && o.key != o.volume.Root
	if p.Args[0] == abi.CHANGE_LOCK {
		lockRef(p.Args[1]).In(s.mem).Access.Set(o.access())
	}
	return abi.DOSTRUE, nil
}
