package font

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/amigo-runtime/amigo/internal/format/hunk"
)

const (
	// MaxFileSize is the size of the largest font that [Parse] accepts.
	MaxFileSize = 4 << 20

	headerID = 0x0f80
)

// header is the start of a size file's first hunk: two instructions for whoever
// runs the file, struct DiskFontHeader and struct TextFont.
type header struct {
	_                 [4 + 14]byte
	FileID, Revision  uint16
	_                 uint32
	Name              [32]byte
	_                 [20]byte
	YSize             uint16
	Style, Flags      uint8
	XSize, Baseline   uint16
	BoldSmear, _      uint16
	LoChar, HiChar    uint8
	Data              uint32
	Modulo            uint16
	Loc, Space, Kerns uint32
}

// colorHeader follows it in a colour font.
type colorHeader struct {
	Flags                     uint16
	Depth, FgColor, Low, High uint8
	PlanePick, PlaneOnOff     uint8
	Colors                    uint32
	Data                      [8]uint32
}

// Parse reads a size file.
func Parse(data []byte) (*Font, error) {
	m, err := load(data)
	if err != nil {
		return nil, err
	}
	var h header
	m.read("header", 0, &h)
	if m.err == nil && (h.FileID != headerID || h.YSize == 0 || h.HiChar < h.LoChar) {
		return nil, fmt.Errorf("%w: the header is wrong", ErrFormat)
	}
	count := int(h.HiChar) - int(h.LoChar) + 2
	if m.err != nil {
		return nil, m.err
	}
	f := &Font{
		Name: cString(h.Name[:]), Revision: h.Revision, Style: h.Style, Flags: h.Flags,
		YSize: int(h.YSize), XSize: int(h.XSize), Baseline: int(h.Baseline), BoldSmear: int(h.BoldSmear),
		LoChar: h.LoChar, HiChar: h.HiChar, Modulo: int(h.Modulo), Glyphs: make([]Glyph, count),
	}
	m.read("glyph table", h.Loc, f.Glyphs)
	if h.Space != 0 {
		f.Space = make([]int16, count)
		m.read("spacing table", h.Space, f.Space)
	}
	if h.Kerns != 0 {
		f.Kern = make([]int16, count)
		m.read("kerning table", h.Kerns, f.Kern)
	}
	strips := []uint32{h.Data}
	if h.Style&styleColor != 0 {
		f.Color, strips = m.readColor(uint32(binary.Size(h)))
	}
	for _, at := range strips {
		f.Planes = append(f.Planes, m.bytes("glyphs", at, f.Modulo*f.YSize))
	}
	if m.err != nil {
		return nil, m.err
	}
	return f, nil
}

// memory is a file loaded at address 0. It keeps the first error.
type memory struct {
	data []byte
	err  error
}

func load(file []byte) (*memory, error) {
	node, err := hunk.Read(bytes.NewReader(file))
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrFormat, err)
	}
	starts, size := make([]uint32, len(node.Hunks)), 0
	for i, h := range node.Hunks {
		starts[i] = uint32(size)
		size += int(h.Size)
		if size > MaxFileSize {
			return nil, fmt.Errorf("%w: it needs more than %d bytes", ErrFormat, MaxFileSize)
		}
	}
	// Some editors leave out the last entry of the last table.
	const slack = 4
	m := &memory{data: make([]byte, size+slack)}
	for i, h := range node.Hunks {
		h.Load(m.data[starts[i]:][:h.Size], starts[i], func(number int) uint32 {
			if number >= len(starts) {
				return 0
			}
			return starts[number]
		})
	}
	return m, nil
}

func (m *memory) bytes(what string, at uint32, size int) []byte {
	if m.err == nil && int(at)+size > len(m.data) {
		m.err = fmt.Errorf("%w: the file is too short for its %s", ErrFormat, what)
	}
	if m.err != nil {
		return nil
	}
	return m.data[at:][:size]
}

func (m *memory) read(what string, at uint32, value any) {
	if data := m.bytes(what, at, binary.Size(value)); m.err == nil {
		_, m.err = binary.Decode(data, binary.BigEndian, value)
	}
}

func (m *memory) readColor(at uint32) (color *Color, strips []uint32) {
	var h colorHeader
	m.read("colour header", at, &h)
	if m.err == nil && (h.Depth == 0 || int(h.Depth) > len(h.Data)) {
		m.err = fmt.Errorf("%w: it has %d planes", ErrFormat, h.Depth)
		return nil, nil
	}
	color = &Color{
		Flags: h.Flags, FgColor: h.FgColor, Low: h.Low, High: h.High,
		PlanePick: h.PlanePick, PlaneOnOff: h.PlaneOnOff,
	}
	if h.Colors != 0 {
		var colors struct {
			_, Count uint16
			Table    uint32
		}
		m.read("colours", h.Colors, &colors)
		color.Table = make([]uint16, min(colors.Count, 256))
		m.read("colours", colors.Table, color.Table)
	}
	return color, h.Data[:h.Depth]
}
