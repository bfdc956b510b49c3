package video

import (
	"bytes"
	"encoding/binary"
	"image"
	"unsafe"
)

// Frame is a picture of a scene.
type Frame struct {
	// Image has square pixels, and its bounds start at (0, 0). It belongs to
	// the compositor, whose next call draws on it.
	Image *image.RGBA
	// Changed holds the pixels that differ from the previous frame's. It is
	// empty if none do, and the whole image if the size has changed.
	Changed image.Rectangle

	area image.Rectangle // in dots
	zoom int             // pixels to a dot: 1, or 2 if a port is super-high resolution
}

// ToDots converts a position in the image to dots.
func (f Frame) ToDots(p image.Point) image.Point { return p.Div(f.zoom).Add(f.area.Min) }

// FromDots converts a position in dots to one in the image.
func (f Frame) FromDots(p image.Point) image.Point { return p.Sub(f.area.Min).Mul(f.zoom) }

// Compositor draws a scene again and again, and does little for the rows that
// are as they were. The zero value is ready to use.
type Compositor struct {
	frame   Frame
	version uint64
	// Programs write to bitmaps directly, so the only way to notice is to keep,
	// for each row of dots, the bytes that it was made of.
	inputs [][]byte
	input  []byte
	line   line
}

// Compose brings the picture up to date.
func (c *Compositor) Compose(s *Scene) Frame {
	resized := c.resize(s)
	stale := resized || s.Version != c.version
	c.version, c.frame.Changed = s.Version, image.Rectangle{}
	c.line.port = nil

	for i := range c.inputs {
		y := c.frame.area.Min.Y + i
		port, inside := s.portAt(y)
		c.input = appendInput(c.input[:0], s, port, inside, y)
		if !stale && bytes.Equal(c.input, c.inputs[i]) {
			continue
		}
		c.input, c.inputs[i] = c.inputs[i], c.input
		c.store(i, c.line.draw(s, port, inside, y))
	}
	if resized {
		c.frame.Changed = c.frame.Image.Rect
	}
	return c.frame
}

func (c *Compositor) resize(s *Scene) bool {
	area, zoom := s.bounds(), 1
	for i := range s.Ports {
		if s.Ports[i].Resolution.X == SuperHires {
			zoom = 2
		}
	}
	if area == c.frame.area && zoom == c.frame.zoom {
		return false
	}
	c.frame = Frame{Image: image.NewRGBA(image.Rectangle{Max: area.Size().Mul(zoom)}), area: area, zoom: zoom}
	c.inputs = make([][]byte, area.Dy())
	c.line.resize(area.Min.X, area.Dx(), zoom)
	return true
}

// appendInput appends all that row y depends on besides the scene's version.
func appendInput(input []byte, s *Scene, port *Port, inside bool, y int) []byte {
	if inside {
		for i := range port.fields() {
			if f := &port.Fields[i]; f.Bitmap != nil {
				input = f.Bitmap.AppendMemory(input, f.Offset.X, f.Offset.Y+port.lineAt(y), port.Size.X)
			}
		}
	}
	for i := range s.Sprites {
		sprite := &s.Sprites[i]
		data, attached := sprite.row(y)
		if data == nil {
			continue
		}
		input = append(input, byte(sprite.Channel), byte(sprite.Resolution.X))
		input = binary.BigEndian.AppendUint32(input, uint32(sprite.Position.X))
		input = append(append(input, data...), attached...)
		if sprite.Colors != nil {
			for _, color := range sprite.Colors {
				input = binary.BigEndian.AppendUint32(input, uint32(color))
			}
		}
	}
	return input
}

// store copies a row of dots to the image, and notes what that changes.
func (c *Compositor) store(row int, pixels []pixel) {
	img, zoom := c.frame.Image, c.frame.zoom
	fresh := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(pixels))), 4*len(pixels))
	old := img.Pix[row*zoom*img.Stride:][:len(fresh)]
	if bytes.Equal(old, fresh) {
		return
	}
	first, last := 0, len(fresh)-1
	for old[first] == fresh[first] {
		first++
	}
	for old[last] == fresh[last] {
		last--
	}
	c.frame.Changed = c.frame.Changed.Union(image.Rect(first/4, row*zoom, last/4+1, (row+1)*zoom))
	for i := range zoom {
		copy(img.Pix[(row*zoom+i)*img.Stride:], fresh)
	}
}
