// Package browser shows a picture on a web page, plays sound there, and brings
// back the keyboard, mouse, gamepad and clipboard.
package browser

import (
	"crypto/rand"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"image"
	"net"
	"sync"
	"time"
)

const (
	maxConnections = 64
	// farewell is how long a page has to take its last messages.
	farewell = 300 * time.Millisecond
)

// Server serves the page to any number of viewers, who share the machine. Its
// methods may be called from any goroutine, and but for Close none blocks.
type Server struct {
	listener net.Listener
	token    string
	handle   func(Event)
	running  sync.WaitGroup

	mutex       sync.Mutex
	picture     *image.RGBA
	connections map[net.Conn]*viewer // nil until it is a WebSocket
	closed      bool
}

// Listen starts a server on a free port of the loopback interface. Handle is
// called, on other goroutines, with what viewers do.
func Listen(handle func(Event)) (*Server, error) {
	var secret [16]byte
	_, _ = rand.Read(secret[:]) // it never fails
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, fmt.Errorf("cannot serve the display: %w", err)
	}
	s := &Server{listener: listener, token: hex.EncodeToString(secret[:]), handle: handle, connections: map[net.Conn]*viewer{}}
	s.running.Go(s.listen)
	return s, nil
}

// Address returns the page's URL. Whoever knows it can use the machine.
func (s *Server) Address() string {
	return "http://" + s.listener.Addr().String() + "/" + s.token + "/"
}

// remember takes on a new connection, or closes it if there is no room.
func (s *Server) remember(conn net.Conn) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed || len(s.connections) >= maxConnections {
		_ = conn.Close()
		return
	}
	s.connections[conn] = nil
	s.running.Add(1)
}

// forget makes room after a connection has ended.
func (s *Server) forget(conn net.Conn) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if _, known := s.connections[conn]; known {
		delete(s.connections, conn)
		s.running.Done()
	}
}

// eachViewer changes what each viewer is owed, and has it sent. The mutex is held.
func (s *Server) eachViewer(change func(*viewer)) {
	for _, v := range s.connections {
		if v != nil {
			change(v)
			v.poke()
		}
	}
}

// Show copies the part of a picture that has changed, and sends it.
func (s *Server) Show(picture *image.RGBA, changed image.Rectangle) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.picture == nil || s.picture.Rect != picture.Rect {
		s.picture, changed = image.NewRGBA(picture.Rect), picture.Rect
	}
	var differing image.Rectangle
	changed = changed.Intersect(picture.Rect)
	for y := changed.Min.Y; y < changed.Max.Y; y++ {
		old, fresh := row(s.picture, changed, y), row(picture, changed, y)
		if string(old) != string(fresh) {
			copy(old, fresh)
			differing = differing.Union(image.Rect(changed.Min.X, y, changed.Max.X, y+1))
		}
	}
	if !differing.Empty() {
		s.eachViewer(func(v *viewer) { v.stale = v.stale.Union(differing) })
	}
}

// Play sends sound, to follow what was sent before: samples for left and right in
// turn, at a rate in hertz. A page that lags behind loses some.
func (s *Server) Play(rate int, samples []int16) {
	message := binary.LittleEndian.AppendUint32([]byte{soundMessage}, uint32(rate))
	for _, sample := range samples {
		message = binary.LittleEndian.AppendUint16(message, uint16(sample))
	}
	s.broadcast(message)
}

// Copy puts UTF-8 text on the viewers' clipboards.
func (s *Server) Copy(text string) { s.broadcast(append([]byte{clipboardMessage}, text...)) }

func (s *Server) broadcast(message []byte) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.eachViewer(func(v *viewer) { v.enqueue(message) })
}

// Close tells the pages that the machine has stopped, and ends every connection.
func (s *Server) Close() error {
	s.mutex.Lock()
	s.closed = true
	for conn, v := range s.connections {
		if v == nil {
			_ = conn.Close()
		} else {
			_ = conn.SetDeadline(time.Now().Add(farewell))
		}
	}
	s.eachViewer(func(v *viewer) { v.finish(statusEnded) })
	s.mutex.Unlock()
	err := s.listener.Close()
	s.running.Wait()
	return err
}
