package mem

// granule is the unit in which Windows places memory.
const granule = 1 << 16

// A piece is a part of the mapping, as offsets into it, for a host that cannot
// map it all for nothing. It is either memory of its own, or a view of the sink:
// a little memory that all addresses outside the kept ranges share.
type piece struct {
	start, end int
	shared     bool
	sinkOffset int
}

// The sink has a part for the guest and one for the prelude, so that no store of
// the guest's reaches the prelude. Smaller parts would take more views, each a
// system call at start-up.
const (
	guestSink   = 1 << 24 // no two addresses of a 68000 share a byte
	preludeSink = 1 << 22
	sinkSize    = guestSink + preludeSink
)

// layOut cuts the whole mapping into pieces, in ascending order. None lies on
// both sides of guest address 0.
func layOut(kept []Range) []piece {
	var l layout
	for _, r := range kept {
		// The table may begin anywhere in the first preludeSpare bytes.
		l.share(int(r.Start)/tableScale, guestSink, preludeSink)
		l.own(min(int(r.End)/tableScale+preludeSpare+1, PreludeSize))
	}
	l.share(PreludeSize-preludeSpare, guestSink, preludeSink)
	l.own(PreludeSize)
	for _, r := range kept {
		l.share(PreludeSize+int(r.Start), 0, guestSink)
		l.own(PreludeSize + int(r.End))
	}
	l.share(PreludeSize+addressable, 0, guestSink)
	l.own(mappingSize) // the overhang is no address, so it stands for none
	return l.pieces
}

type layout struct {
	pieces []piece
	end    int
}

// own extends the layout to at least end with memory of its own.
func (l *layout) own(end int) {
	end = (end + granule - 1) &^ (granule - 1)
	if end > l.end {
		l.add(piece{start: l.end, end: end})
	}
}

// share extends the layout to at most end with views of a part of the sink.
func (l *layout) share(end, part, partSize int) {
	end &^= granule - 1
	for l.end < end {
		within := l.end % partSize
		l.add(piece{start: l.end, end: min(l.end-within+partSize, end), shared: true, sinkOffset: part + within})
	}
}

func (l *layout) add(p piece) {
	l.pieces = append(l.pieces, p)
	l.end = p.end
}
