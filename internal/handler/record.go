package handler

import (
	"slices"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/datetime"
)

// mostRecords bounds the record locks on one file.
const mostRecords = 1 << 16

// A record is a locked region of a file. It keeps out only other record locks.
type record struct {
	owner      *handle
	start, end uint64
	exclusive  bool
}

// A recordRequest waits for a region to become free.
type recordRequest struct {
	record
	packet  *dos.Packet
	timeout *chipset.Timer
}

func (s *Server) recordOf(p *dos.Packet) (record, error) {
	h := s.handles[p.Args[0]]
	if h == nil {
		return record{}, dos.ErrInvalidLock
	}
	return record{owner: h, start: uint64(p.Args[1]), end: uint64(p.Args[1]) + uint64(p.Args[2])}, nil
}

func (s *Server) lockRecord(p *dos.Packet) (int32, error) {
	r, err := s.recordOf(p)
	if err != nil {
		return 0, err
	}
	o, mode, ticks := r.owner.object, p.Args[3], p.Args[4]
	r.exclusive = mode == abi.REC_EXCLUSIVE || mode == abi.REC_EXCLUSIVE_IMMED
	switch {
	case mode > abi.REC_SHARED_IMMED:
		return 0, dos.ErrBadNumber
	case len(o.records) >= mostRecords:
		return 0, dos.ErrNoFreeStore
	case o.tryRecord(r):
		return abi.DOSTRUE, nil
	case mode == abi.REC_EXCLUSIVE_IMMED || mode == abi.REC_SHARED_IMMED:
		return 0, dos.ErrLockCollision
	case ticks == 0:
		return 0, dos.ErrLockTimeout
	}
	request := &recordRequest{record: r, packet: p}
	request.timeout = s.dos.Exec.After(time.Duration(ticks)*datetime.Tick, func() {
		o.waiting = slices.DeleteFunc(o.waiting, func(other *recordRequest) bool { return other == request })
		p.Fail(dos.ErrLockTimeout)
	})
	o.waiting = append(o.waiting, request)
	return 0, ErrKept
}

func (s *Server) freeRecord(p *dos.Packet) (int32, error) {
	r, err := s.recordOf(p)
	if err != nil {
		return 0, err
	}
	o := r.owner.object
	i := slices.IndexFunc(o.records, func(held record) bool {
		return held.owner == r.owner && held.start == r.start && held.end == r.end
	})
	if i < 0 {
		return 0, dos.ErrRecordNotLocked
	}
	o.records = slices.Delete(o.records, i, i+1)
	o.serveWaiting(nil)
	return abi.DOSTRUE, nil
}

// dropRecords frees what a handle that is being closed holds or waits for.
func (h *handle) dropRecords() {
	h.records = slices.DeleteFunc(h.records, func(held record) bool { return held.owner == h })
	h.serveWaiting(h)
}

// serveWaiting grants the requests that can be, and fails those of closed.
func (o *object) serveWaiting(closed *handle) {
	o.waiting = slices.DeleteFunc(o.waiting, func(request *recordRequest) bool {
		switch {
		case request.owner == closed:
			request.packet.Fail(dos.ErrLockTimeout)
		case o.tryRecord(request.record):
			request.packet.Reply(abi.DOSTRUE, 0)
		default:
			return false
		}
		request.timeout.Stop()
		return true
	})
}

func (o *object) tryRecord(r record) bool {
	for _, held := range o.records {
		if (held.exclusive || r.exclusive) && held.start < r.end && r.start < held.end {
			return false
		}
	}
	o.records = append(o.records, r)
	return true
}
