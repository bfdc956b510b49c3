package lzh

// A Window remembers the latest output, for matches to copy from.
type Window struct {
	ring []byte
	at   int
}

// NewWindow returns a window of size bytes, a power of two, that are all fill.
func NewWindow(size int, fill byte) *Window {
	w := &Window{ring: make([]byte, size)}
	for i := range w.ring {
		w.ring[i] = fill
	}
	return w
}

// Put records c as the next byte of output, and returns it.
func (w *Window) Put(c byte) byte {
	w.ring[w.at] = c
	w.Skip(1)
	return c
}

// Repeat outputs the byte that came distance bytes ago; 1 is the latest.
func (w *Window) Repeat(distance int) byte {
	return w.Put(w.ring[(w.at-distance)&(len(w.ring)-1)])
}

// Skip moves on by n bytes, leaving them as they are.
func (w *Window) Skip(n int) { w.at = (w.at + n) & (len(w.ring) - 1) }
