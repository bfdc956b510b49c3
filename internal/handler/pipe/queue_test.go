package pipe

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestQueueKeepsOrderInLittleMemory(t *testing.T) {
	var (
		q      queue
		model  bytes.Buffer
		source = rand.NewChaCha8([32]byte{})
		random = rand.New(source)
	)
	for range 2000 {
		p := make([]byte, random.IntN(1<<random.IntN(15)))
		_, _ = source.Read(p) // it cannot fail
		q.put(p)
		model.Write(p)
		for n := min(random.IntN(1<<random.IntN(16)), q.size); n > 0; {
			part := q.take(n)
			if len(part) == 0 || !bytes.Equal(part, model.Next(len(part))) {
				t.Fatal("the bytes differ")
			}
			n -= len(part)
		}
		held := 0
		for c := q.first; c != nil; c = c.next {
			held += cap(c.data)
		}
		if q.size != model.Len() || held > 2*q.size+16 {
			t.Fatalf("%d bytes count as %d, and take %d", model.Len(), q.size, held)
		}
	}
}
