package gdb

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"strings"
	"sync/atomic"
	"time"

	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

// maxPacket is the size that gdb is told; one that is much longer ends the connection.
const maxPacket = 0x4000

// A conn frames the packets of one connection. A goroutine of its own reads
// them, so that an interrupt is seen while the machine runs.
type conn struct {
	net.Conn
	packets chan string // closed at the end
	closed  chan struct{}
	noAcks  atomic.Bool
	last    atomic.Pointer[string] // the packet that gdb may ask for again
}

// newConn returns nil, and closes c, unless it begins as gdb does. Other programs
// connect to see whether a port is open.
func newConn(c net.Conn, interrupt func()) *conn {
	const patience = 2 * time.Second
	r := bufio.NewReaderSize(c, 4*maxPacket)
	_ = c.SetReadDeadline(time.Now().Add(patience)) // Peek fails if that has
	if first, err := r.Peek(1); err != nil || !isFraming(first[0]) || c.SetReadDeadline(time.Time{}) != nil {
		_ = c.Close()
		return nil
	}
	cn := &conn{Conn: c, packets: make(chan string, 1), closed: make(chan struct{})}
	go func() {
		cn.read(r, interrupt)
		close(cn.packets)
		interrupt() // so that a running machine sees that gdb has gone
	}()
	return cn
}

const ctrlC = 3

// isFraming reports whether gdb may send a byte outside a packet.
func isFraming(b byte) bool { return b == '$' || b == '+' || b == '-' || b == ctrlC }

func (c *conn) read(r *bufio.Reader, interrupt func()) {
	for {
		switch first, err := r.ReadByte(); {
		case err != nil || !isFraming(first): // perhaps a web page has found the port
			return
		case first == ctrlC:
			interrupt()
		case first == '$':
			if !c.readPacket(r) {
				return
			}
		case first == '-' && !c.noAcks.Load():
			if last := c.last.Load(); last != nil {
				c.write(*last)
			}
		}
	}
}

func (c *conn) readPacket(r *bufio.Reader) bool {
	text, err := r.ReadSlice('#')
	if err != nil {
		return false
	}
	body := string(text[:len(text)-1])
	var sum [2]byte
	if _, err := io.ReadFull(r, sum[:]); err != nil {
		return false
	}
	if !c.noAcks.Load() {
		if !strings.EqualFold(string(sum[:]), checksum(body)) {
			c.write("-")
			return true
		}
		c.write("+")
	}
	select {
	case c.packets <- body:
		return true
	case <-c.closed:
		return false
	}
}

func checksum(body string) string {
	var sum byte
	for i := range len(body) {
		sum += body[i]
	}
	return fmt.Sprintf("%02x", sum)
}

// write hangs up on a debugger that has stopped reading, which would hold the
// machine for good. The reader sees the connection end.
func (c *conn) write(text string) {
	_ = c.SetWriteDeadline(time.Now().Add(outlet.Long)) // the write fails if that has
	if _, err := io.WriteString(c, text); err != nil {
		_ = c.Close()
	}
}

func (c *conn) send(body string) {
	packet := "$" + body + "#" + checksum(body)
	c.last.Store(&packet)
	c.write(packet)
}

func (c *conn) close() {
	close(c.closed)
	_ = c.Close() // nothing is lost if that fails
}

// escape makes binary data fit to be part of a packet.
func escape(data []byte) string {
	var out strings.Builder
	for _, b := range data {
		if b == '#' || b == '$' || b == '}' || b == '*' {
			out.WriteByte('}')
			b ^= 0x20
		}
		out.WriteByte(b)
	}
	return out.String()
}
