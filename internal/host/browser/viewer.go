package browser

import (
	"context"
	"image"
	"net"
	"time"

	"github.com/coder/websocket"
)

const (
	// maxUnseen is how many pictures may be on their way. Changes pile up into one
	// meanwhile, so a slow page skips frames and never falls behind.
	maxUnseen = 2
	// maxBacklog is the bytes of other messages that may wait for a page.
	maxBacklog = 2 << 20
	// maxMessage is the most that a page may send at once, which is a paste.
	maxMessage = 1 << 20

	// statusEnded tells a page not to try again.
	statusEnded websocket.StatusCode = 4000
)

// viewer is what one page is owed. The server's mutex guards it.
type viewer struct {
	wake        chan struct{}
	stale       image.Rectangle
	unseen      int
	backlog     [][]byte
	backlogSize int
	closing     websocket.StatusCode // if not 0
}

func (v *viewer) poke() {
	select {
	case v.wake <- struct{}{}:
	default:
	}
}

func (v *viewer) enqueue(message []byte) {
	const overhead = 24 // of a slice, so that short messages count too
	if v.backlogSize < maxBacklog {
		v.backlog = append(v.backlog, message)
		v.backlogSize += len(message) + overhead
	}
}

func (v *viewer) finish(status websocket.StatusCode) {
	if v.closing == 0 {
		v.closing = status
	}
}

// change changes what a viewer is owed, and has it sent.
func (s *Server) change(v *viewer, change func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change()
	v.poke()
}

// view serves a WebSocket until it ends. A deadline on conn is what frees it from
// a page that has stalled: the socket's own closing waits seconds for an answer.
func (s *Server) view(conn net.Conn, socket *websocket.Conn) {
	v := &viewer{wake: make(chan struct{}, 1)}
	s.change(v, func() {
		s.connections[conn] = v
		if s.picture != nil {
			v.stale = s.picture.Rect
		}
	})
	sent := make(chan struct{})
	go func() {
		defer close(sent)
		s.send(socket, v)
	}()
	status := s.receive(socket, v)
	_ = conn.SetDeadline(time.Now().Add(farewell))
	s.change(v, func() { v.finish(status) })
	<-sent
	s.handle(Leave{})
}

// receive passes on a page's events, and returns the status to close with.
func (s *Server) receive(socket *websocket.Conn, v *viewer) websocket.StatusCode {
	socket.SetReadLimit(maxMessage)
	for {
		kind, message, err := socket.Read(context.Background())
		switch event := decode(message); {
		case err != nil: // where another status applies, the socket has sent it
			return websocket.StatusProtocolError
		case kind != websocket.MessageBinary:
			return websocket.StatusUnsupportedData
		case len(message) == 1 && message[0] == seenMessage:
			s.change(v, func() { v.unseen = max(v.unseen-1, 0) })
		case event == nil:
			return websocket.StatusInvalidFramePayloadData
		default:
			s.handle(event)
		}
	}
}

// send writes what a viewer is owed, whenever there is something.
func (s *Server) send(socket *websocket.Conn, v *viewer) {
	var picture []byte
	for range v.wake {
		s.mutex.Lock()
		messages, closing := v.backlog, v.closing
		v.backlog, v.backlogSize = nil, 0
		if !v.stale.Empty() && (v.unseen < maxUnseen || closing == statusEnded) {
			picture = appendPicture(picture[:0], s.picture, v.stale.Intersect(s.picture.Rect))
			messages = append(messages, picture)
			v.stale, v.unseen = image.Rectangle{}, v.unseen+1
		}
		s.mutex.Unlock()
		for _, message := range messages {
			if socket.Write(context.Background(), websocket.MessageBinary, message) != nil {
				return
			}
		}
		if closing != 0 {
			_ = socket.Close(closing, "") // the page may have gone
			return
		}
	}
}
