package ilbm

import (
	"errors"
	"fmt"
)

// Bits of frameHeader.Options.
const (
	longData    = 1 << 0
	xorData     = 1 << 1
	vertical    = 1 << 4
	longOffsets = 1 << 5
)

const endOfList = 0xffff

var errDelta = errors.New("the changes are cut short, or lie outside the picture")

// A delta changes one plane. After a mistake it does nothing, and reads zeros.
type delta struct {
	data, plane []byte
	stride      int
	unit        int // bytes in an item of data
	xor, bad    bool
	budget      int // bytes that it may yet write, as lists can repeat themselves
}

// take returns the bytes at a position, which it advances.
func (d *delta) take(at *int, size int) []byte {
	d.bad = d.bad || *at+size > len(d.data)
	if d.bad {
		return nil
	}
	*at += size
	return d.data[*at-size : *at]
}

func (d *delta) number(at *int, size int) int {
	n := 0
	for _, b := range d.take(at, size) {
		n = n<<8 | int(b)
	}
	return n
}

// run writes count items, step bytes apart: the same one, or one after another.
func (d *delta) run(at *int, to, step, count int, same bool) {
	var item []byte
	if same {
		item = d.take(at, d.unit)
	}
	for ; count > 0 && !d.bad; count, to = count-1, to+step {
		if !same {
			item = d.take(at, d.unit)
		}
		d.budget -= d.unit
		if to+d.unit > len(d.plane) || d.budget < 0 {
			d.bad = true
			return
		}
		for i, b := range item {
			if d.xor {
				b ^= d.plane[to+i]
			}
			d.plane[to+i] = b
		}
	}
}

func (b *bitmap) applyDelta(h frameHeader, data []byte) error {
	if h.Method > 5 {
		return fmt.Errorf("ANIM compression %d is not supported", h.Method)
	}
	if h.Method == 4 && h.Options&longOffsets != 0 {
		return errors.New("ANIM compression 4 with long offsets is not supported")
	}
	for i, plane := range b.planes[:b.Depth] {
		d := &delta{data: data, plane: plane, stride: b.stride(), budget: 4 * len(plane)}
		d.xor = h.Method >= 4 && h.Options&xorData != 0
		switch start := d.number(new(4*i), 4); {
		case start == 0:
		case h.Method == 2:
			d.offsets(start, 4)
		case h.Method == 3:
			d.offsets(start, 2)
		case h.Method == 4:
			d.general(2*start, 2*d.number(new(32+4*i), 4), h.Options)
		default:
			d.columns(start)
		}
		if d.bad && len(data) > 0 {
			return errDelta
		}
	}
	return nil
}

// offsets is methods 2 and 3. Each offset counts from the item written last.
func (d *delta) offsets(at, unit int) {
	d.unit = unit
	for to := 0; !d.bad; {
		offset, count := int(int16(d.number(&at, 2))), 1
		if offset == -1 {
			return
		}
		if offset < 0 {
			offset, count = -offset-1, d.number(&at, 2)
		}
		d.run(&at, to+offset*unit, unit, count, false)
		to += (offset + count - 1) * unit
	}
}

// general is method 4, which keeps its places apart from its data.
func (d *delta) general(at, places int, options uint32) {
	d.unit = 2 << (options & longData)
	step := d.unit
	if options&vertical != 0 {
		step = d.stride
	}
	for !d.bad {
		offset := d.number(&places, 2)
		if offset == endOfList {
			return
		}
		count := int(int16(d.number(&places, 2)))
		d.run(&at, offset*d.unit, step, max(count, -count), count < 0)
	}
}

// columns is method 5: skips, runs and copies down each column of bytes.
func (d *delta) columns(at int) {
	d.unit = 1
	for column := range d.stride {
		to := column
		for range d.number(&at, 1) {
			op := d.number(&at, 1)
			count := op & 0x7f
			if op == 0 {
				count = d.number(&at, 1)
			}
			if op == 0 || op >= 0x80 {
				d.run(&at, to, d.stride, count, op == 0)
			}
			to += count * d.stride
		}
	}
}
