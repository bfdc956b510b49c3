package handler

import (
	"errors"
	"io"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// mostHandles bounds a volume's open files, and its locks, and so what a
// program that never gives them back takes of the host.
const mostHandles = 1 << 18

// plausibleLength is the longest read that is not first cut to the size of the file.
const plausibleLength = 1 << 16

// A handle is one opening of a file.
type handle struct {
	*object
	place    int // in the object's handles
	position int64
	changed  bool // watchers are told when it is closed
	// appending says that it was last sent to the end, which is how programs
	// append. Its writes then follow the end, if somebody else moves that.
	appending bool
}

func (s *Server) open(p *dos.Packet) (int32, error) {
	if len(s.handles) >= mostHandles {
		return 0, dos.ErrNoFreeStore
	}
	h, err := s.openPath(p)
	if folder, shared := s.fs.(vfs.Volatile); shared && errors.Is(err, vfs.ErrExists) {
		folder.Refresh() // another run has just made the file
		h, err = s.openPath(p)
	}
	if err != nil {
		return 0, err
	}
	return s.register(h, p), nil
}

func (s *Server) openPath(p *dos.Packet) (*handle, error) {
	at, err := s.reach(p.Args[1], p.Args[2])
	switch {
	case err != nil:
		return nil, err
	case at.exists && at.Kind != vfs.KindFile:
		return nil, dos.ErrObjectWrongType
	case at.exists && p.Action == abi.ACTION_FINDOUTPUT:
		return s.replaceFile(at)
	case at.exists:
		return s.openFile(at.Key)
	case p.Action == abi.ACTION_FINDINPUT:
		return nil, dos.ErrObjectNotFound
	}
	return s.createFile(at, p.Action == abi.ACTION_FINDOUTPUT)
}

func (s *Server) openFromLock(p *dos.Packet) (int32, error) {
	o, err := s.locked(p.Args[1])
	if err != nil {
		return 0, err
	}
	if o.kind != vfs.KindFile {
		return 0, dos.ErrObjectWrongType
	}
	if err := s.prepareToRead(o); err != nil {
		return 0, err
	}
	s.discardLock(lockRef(p.Args[1]))
	return s.register(&handle{object: o}, p), nil
}

// register makes h the handle of the FileHandle that p opens.
func (s *Server) register(h *handle, p *dos.Packet) int32 {
	for s.lastHandle++; s.lastHandle == 0 || s.handles[s.lastHandle] != nil; {
		s.lastHandle++
	}
	s.handles[s.lastHandle] = h
	h.place = len(h.handles)
	h.handles = append(h.handles, h)
	Handle(s.mem, p).Arg1.Set(int32(s.lastHandle))
	return abi.DOSTRUE
}

func (s *Server) openFile(key vfs.Key) (*handle, error) {
	o, err := s.claim(key, vfs.KindFile, false)
	if err != nil {
		return nil, err
	}
	if err := s.prepareToRead(o); err != nil {
		s.release(o)
		return nil, err
	}
	return &handle{object: o}, nil
}

func (s *Server) prepareToRead(o *object) error {
	info, err := s.fs.Stat(o.key)
	if err != nil {
		return err
	}
	o.protection = info.Protection
	if o.protection&vfs.DenyRead != 0 {
		return dos.ErrReadProtected
	}
	if err := s.share(o); err != nil {
		return err
	}
	if err := s.ensureOpen(o); err != nil {
		s.unshare(o)
		return err
	}
	return nil
}

func (s *Server) ensureOpen(o *object) error {
	if o.file != nil {
		return nil
	}
	file, err := s.fs.Open(o.key)
	if err == nil {
		o.file = file
	}
	return err
}

func (o *object) closeFile() error {
	file := o.file
	o.file = nil
	if file == nil {
		return nil
	}
	return file.Close()
}

func (s *Server) createFile(at place, exclusive bool) (*handle, error) {
	fs, err := s.writableAt(at)
	if err != nil {
		return nil, err
	}
	key, file, err := fs.Create(at.dir, at.name)
	if err != nil {
		return nil, err
	}
	o, err := s.claim(key, vfs.KindFile, exclusive)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	o.file = file
	_ = s.share(o) // nobody else has a file that is new
	s.named(at)
	s.placed(at)
	return &handle{object: o, changed: true}, nil
}

// replaceFile makes a file as new. It stays the same object, so that its hard
// links lead to the new contents, as they do on the Fast File System.
func (s *Server) replaceFile(at place) (*handle, error) {
	fs, err := s.writable()
	if err != nil {
		return nil, err
	}
	o, err := s.claim(at.Key, vfs.KindFile, true)
	if err != nil {
		return nil, err
	}
	h := &handle{object: o, changed: true}
	if err := s.empty(fs, h); err != nil {
		_ = o.closeFile() // err is the cause
		s.unshare(o)
		s.release(o)
		return nil, err
	}
	s.named(at)
	return h, nil
}

func (s *Server) empty(fs vfs.WritableFS, h *handle) error {
	if err := s.share(h.object); err != nil {
		return err
	}
	info, err := fs.Stat(h.key)
	switch {
	case err != nil:
		return err
	case h.medium:
		return dos.ErrObjectInUse
	case info.Protection&vfs.DenyDelete != 0:
		return dos.ErrDeleteProtected
	case info.Protection&vfs.DenyWrite != 0:
		return dos.ErrWriteProtected
	}
	if plain := (vfs.Meta{Date: info.Date}); info.Meta != plain {
		if err := fs.SetMeta(h.key, plain); err != nil {
			return err
		}
	}
	if err := s.ensureOpen(h.object); err != nil {
		return err
	}
	file, err := s.writableFile(h)
	if err != nil {
		return err
	}
	return file.Truncate(0)
}

// handle returns the handle in dp_Arg1, with its file open.
func (s *Server) handle(p *dos.Packet) (*handle, error) {
	h := s.handles[p.Args[0]]
	if h == nil {
		return nil, dos.ErrInvalidLock
	}
	if err := s.present(h.volume); err != nil {
		return nil, err
	}
	return h, s.ensureOpen(h.object)
}

func (s *Server) writableFile(h *handle) (vfs.WritableFile, error) {
	if _, err := s.writable(); err != nil {
		return nil, err
	}
	file, ok := h.file.(vfs.WritableFile)
	if !ok || h.protection&vfs.DenyWrite != 0 {
		return nil, dos.ErrWriteProtected
	}
	if h.medium {
		return nil, dos.ErrObjectInUse
	}
	return file, nil
}

func (s *Server) end(p *dos.Packet) (int32, error) {
	h := s.handles[p.Args[0]]
	if h == nil {
		return 0, dos.ErrInvalidLock
	}
	delete(s.handles, p.Args[0])
	last := h.handles[len(h.handles)-1]
	h.handles[h.place], last.place = last, h.place
	h.handles = slices.Delete(h.handles, len(h.handles)-1, len(h.handles))
	h.dropRecords()
	var err error
	if len(h.handles) == 0 {
		err = h.closeFile()
	}
	s.unshare(h.object)
	if h.changed && h.volume == s.current {
		s.notifyObject(h.key)
	}
	s.release(h.object)
	return abi.DOSTRUE, err
}

func (s *Server) read(p *dos.Packet) (int32, error) {
	h, err := s.handle(p)
	if err != nil {
		return 0, err
	}
	length := int64(Length(p))
	// Programs ask for "everything" with a length that no buffer has.
	if length > plausibleLength {
		size, err := h.file.Size()
		if err != nil {
			return 0, err
		}
		length = min(length, max(size-h.position, 0))
	}
	n, err := h.file.ReadAt(Buffer(s.mem, p, int(length)), h.position)
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, err
	}
	h.position += int64(n)
	h.appending = h.appending && n == 0
	return int32(n), nil
}

func (s *Server) write(p *dos.Packet) (int32, error) {
	h, err := s.handle(p)
	if err != nil {
		return 0, err
	}
	file, err := s.writableFile(h)
	if err != nil || Length(p) == 0 {
		return 0, err
	}
	h.changed = true
	data := Data(s.mem, p)
	end, err := h.put(file, data)
	if err != nil {
		return 0, err
	}
	h.position = end
	return int32(len(data)), nil
}

// put writes all of data, and returns where it ends in the file.
func (h *handle) put(file vfs.WritableFile, data []byte) (end int64, err error) {
	start := h.position
	if h.appending {
		if shared, ok := file.(vfs.Appender); ok {
			return shared.Append(data)
		}
		if start, err = file.Size(); err != nil {
			return 0, err
		}
	}
	n, err := file.WriteAt(data, start)
	return start + int64(n), err
}

func (s *Server) seek(p *dos.Packet) (int32, error) {
	h, err := s.handle(p)
	if err != nil {
		return 0, err
	}
	size, err := h.file.Size()
	if err != nil {
		return 0, err
	}
	target, err := Position(p, h.position, size)
	if err != nil || target > size && target != h.position {
		return 0, dos.ErrSeekError
	}
	old := h.position
	h.position = target
	// A move by nothing only asks for the position.
	mode := int32(p.Args[2])
	h.appending = p.Args[1] == 0 && (mode == abi.OFFSET_END || mode == abi.OFFSET_CURRENT && h.appending)
	return int32(old), nil
}

func (s *Server) setFileSize(p *dos.Packet) (int32, error) {
	h, err := s.handle(p)
	if err != nil {
		return 0, err
	}
	file, err := s.writableFile(h)
	if err != nil {
		return 0, err
	}
	size, err := file.Size()
	if err != nil {
		return 0, err
	}
	if size, err = Position(p, h.position, size); err != nil {
		return 0, err
	}
	h.changed, h.appending = true, false
	if err := file.Truncate(size); err != nil {
		return 0, err
	}
	for _, other := range h.handles {
		other.position = min(other.position, size)
	}
	return int32(size), nil
}

// Position returns the place that the offset and mode of an ACTION_SEEK or
// ACTION_SET_FILE_SIZE name. In a file of over 2 GiB, an offset from the
// beginning that lies within it counts as unsigned.
func Position(p *dos.Packet, current, size int64) (int64, error) {
	position := int64(int32(p.Args[1]))
	switch int32(p.Args[2]) {
	case abi.OFFSET_BEGINNING:
		if unsigned := int64(p.Args[1]); unsigned <= size {
			position = unsigned
		}
	case abi.OFFSET_CURRENT:
		position += current
	case abi.OFFSET_END:
		position += size
	default:
		return 0, dos.ErrSeekError
	}
	if position < 0 {
		return 0, dos.ErrSeekError
	}
	return position, nil
}
