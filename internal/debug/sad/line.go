package sad

import (
	"io"
	"time"
)

// A line adds timeouts to a stream. It asks for no more bytes than SAD wants,
// since the rest belong to serial.device.
type line struct {
	rw      io.ReadWriter
	err     error        // the line is dead
	reading chan arrival // not nil while a read is under way
	early   []byte       // arrived after its reader had given up
}

type arrival struct {
	data []byte
	err  error
}

func (l *line) write(data []byte) {
	if l.err == nil {
		_, l.err = l.rw.Write(data)
	}
}

// read returns n bytes, or what has come when a pause lasts too long.
func (l *line) read(n int, pause time.Duration) (data []byte, ok bool) {
	for len(l.early) < n && l.err == nil && l.wait(n-len(l.early), pause) {
	}
	have := min(n, len(l.early))
	data, l.early = l.early[:have], l.early[have:]
	return data, have == n
}

// wait reports whether a read of up to n bytes has ended in time.
func (l *line) wait(n int, pause time.Duration) bool {
	if l.reading == nil {
		reading := make(chan arrival, 1)
		l.reading = reading
		go func() {
			buffer := make([]byte, n)
			count, err := l.rw.Read(buffer)
			reading <- arrival{buffer[:count], err}
		}()
	}
	select {
	case got := <-l.reading:
		l.reading, l.early, l.err = nil, append(l.early, got.data...), got.err
		return true
	case <-time.After(pause):
		return false
	}
}
