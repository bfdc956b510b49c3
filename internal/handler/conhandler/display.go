package conhandler

import (
	"bytes"
	"fmt"
)

const tabWidth = 8

// A display shows the line that is being edited, after whatever prompt a program
// has written. The line may wrap, so the display follows the output far enough to
// know in which column it begins. It uses only the cursor movements on which the
// Amiga and terminals agree: none that crosses a margin.
type display struct {
	device Device
	column int  // where the output ended; it may exceed the width
	escape byte // ESC or CSI while within a sequence
	shown  []byte
	at     int // the cursor's place in shown
}

// write shows output. No line is shown.
func (d *display) write(output []byte) error {
	for _, c := range output {
		switch {
		case d.escape == '\x1b' && c == '[':
			d.escape = csi[0]
		case d.escape == csi[0] && c < '@':
		case d.escape != 0:
			d.escape = 0
			if c == 'H' || c == 'E' || c == 'F' || c == 'c' {
				d.column = 0
			}
		case c == '\x1b' || c == csi[0]:
			d.escape = c
		case c == '\n' || c == '\r' || c == '\f':
			d.column = 0
		case c == '\t':
			d.column += tabWidth - d.column%tabWidth
		case c == '\b':
			d.column = max(d.column-1, 0)
		case c&0x7F >= ' ':
			d.column++
		}
	}
	_, err := d.device.Write(output)
	return err
}

// draw changes the line on the display to text, rewriting only from the first
// difference on.
func (d *display) draw(text []byte, cursor int) {
	cells := d.cells(text)
	at := len(d.cells(text[:cursor]))
	if at == d.at && bytes.Equal(cells, d.shown) {
		return
	}
	columns, _ := d.device.Size()
	var out []byte
	if !bytes.Equal(cells, d.shown) {
		same := 0
		for same < min(len(cells), len(d.shown)) && cells[same] == d.shown[same] {
			same++
		}
		out = append(d.move(out, same, columns), cells[same:]...)
		// In the last column a terminal has not wrapped yet. Make it.
		d.at = len(cells)
		if same < len(cells) && (d.column+d.at)%columns == 0 {
			out = append(out, " \r"...)
		}
		if len(cells) < len(d.shown) {
			out = append(out, csi+"J"...)
		}
		d.shown = cells
	}
	_, _ = d.device.Write(d.move(out, at, columns)) // a lost echo is no reason to lose the input
}

// leave makes the line, whose end the cursor is at, part of the output.
func (d *display) leave(ending string) {
	d.column += len(d.shown)
	d.shown, d.at = nil, 0
	if ending != "" {
		_ = d.write([]byte(ending)) // as in draw
	}
}

// move appends the sequences that take the cursor to a place in the line.
func (d *display) move(out []byte, to, columns int) []byte {
	from := d.column + d.at
	d.at, to = to, d.column+to
	step := func(distance int, forward, backward byte) {
		if distance > 0 {
			out = fmt.Appendf(out, "%s%d%c", csi, distance, forward)
		} else if distance < 0 {
			out = fmt.Appendf(out, "%s%d%c", csi, -distance, backward)
		}
	}
	step(to/columns-from/columns, 'B', 'A')
	step(to%columns-from%columns, 'C', 'D')
	return out
}

// cells returns text as it is shown, one byte a column.
func (d *display) cells(text []byte) []byte {
	var cells []byte
	for _, c := range text {
		switch {
		case c == '\t':
			cells = append(cells, bytes.Repeat([]byte(" "), tabWidth-(d.column+len(cells))%tabWidth)...)
		case c&0x7F < ' ':
			cells = append(cells, '^', c&0x7F+'@')
		default:
			cells = append(cells, c)
		}
	}
	return cells
}
