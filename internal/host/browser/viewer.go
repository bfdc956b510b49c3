package browser

import (
	"bufio"
	"encoding/binary"
	"errors"
	"image"
	"net"
	"time"
)

const (
	// maxUnseen is how many pictures may be on their way. Changes pile up into one
	// meanwhile, so a slow page skips frames and never falls behind.
	maxUnseen = 2
	// maxBacklog is the bytes of other messages that may wait for a page.
	maxBacklog = 2 << 20
)

// viewer is what one page is owed. The server's mutex guards it.
type viewer struct {
	wake    chan struct{}
	stale   image.Rectangle
	unseen  int
	backlog []byte  // whole frames
	closing closure // if not 0
}

func (v *viewer) poke() {
	select {
	case v.wake <- struct{}{}:
	default:
	}
}

func (v *viewer) enqueue(opcode byte, payload []byte) {
	if len(v.backlog) < maxBacklog {
		v.backlog = appendFrame(v.backlog, opcode, payload)
	}
}

func (v *viewer) finish(status closure) {
	if v.closing == 0 {
		v.closing = status
	}
}

// view serves a WebSocket until it ends.
func (s *Server) view(conn net.Conn, reader *bufio.Reader) {
	v := &viewer{wake: make(chan struct{}, 1)}
	change := func(f func()) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		f()
		v.poke()
	}
	_ = conn.SetDeadline(time.Time{})
	change(func() {
		if s.connections[conn] = v; s.picture != nil {
			v.stale = s.picture.Rect
		}
	})
	sent := make(chan struct{})
	go func() {
		defer close(sent)
		s.send(conn, v)
	}()

	var err error
	for err == nil {
		var message []byte
		if message, err = readMessage(reader, func(payload []byte) { change(func() { v.enqueue(pongFrame, payload) }) }); err != nil {
			break
		}
		if len(message) == 1 && message[0] == seenMessage {
			change(func() { v.unseen = max(v.unseen-1, 0) })
		} else if event := decode(message); event != nil {
			s.handle(event)
		} else {
			err = statusBadData
		}
	}
	status := statusNormal
	_ = errors.As(err, &status)
	_ = conn.SetDeadline(time.Now().Add(farewell))
	change(func() { v.finish(status) })
	<-sent
	s.handle(Leave{})
}

// send writes what a viewer is owed, whenever there is something.
func (s *Server) send(conn net.Conn, v *viewer) {
	var picture []byte
	for range v.wake {
		s.mutex.Lock()
		out, closing := v.backlog, v.closing
		v.backlog = nil
		if !v.stale.Empty() && (v.unseen < maxUnseen || closing == statusEnded) {
			picture = appendPicture(picture[:0], s.picture, v.stale.Intersect(s.picture.Rect))
			out = appendFrame(out, binaryFrame, picture)
			v.stale, v.unseen = image.Rectangle{}, v.unseen+1
		}
		s.mutex.Unlock()
		if closing != 0 {
			out = appendFrame(out, closeFrame, binary.BigEndian.AppendUint16(nil, uint16(closing)))
		}
		if len(out) == 0 {
			continue
		}
		if _, err := conn.Write(out); err != nil || closing != 0 {
			return
		}
	}
}
