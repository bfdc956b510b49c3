package pipe

// chunkSize is small, since each of many pipes can have two chunks part empty.
const chunkSize = 4 << 10

// A queue holds a pipe's bytes in chunks, so that it is never copied as it
// grows, and gives its memory back as it is read.
type queue struct {
	first, last *chunk
	size        int
}

type chunk struct {
	data  []byte
	taken int
	next  *chunk
}

func (q *queue) put(p []byte) {
	q.size += len(p)
	for len(p) > 0 {
		switch {
		case q.last == nil:
			q.first = &chunk{}
			q.last = q.first
		case len(q.last.data) == chunkSize:
			q.last.next = &chunk{}
			q.last = q.last.next
		}
		c := q.last
		n := min(len(p), chunkSize-len(c.data))
		if len(c.data)+n > cap(c.data) { // append could go past chunkSize
			rest := c.data[c.taken:]
			c.data, c.taken = append(make([]byte, 0, min(len(rest)+max(n, len(rest)), chunkSize)), rest...), 0
		}
		c.data, p = append(c.data, p[:n]...), p[n:]
	}
}

// take removes up to limit bytes, as many as lie together. The queue is not empty.
func (q *queue) take(limit int) []byte {
	c := q.first
	part := c.data[c.taken:][:min(limit, len(c.data)-c.taken)]
	c.taken += len(part)
	q.size -= len(part)
	switch rest := c.data[c.taken:]; {
	case q.size == 0:
		*q = queue{}
	case len(rest) == 0:
		q.first = c.next
	case len(rest) < cap(c.data)/2: // or a few bytes would hold on to it all
		c.data, c.taken = append([]byte(nil), rest...), 0
	}
	return part
}
