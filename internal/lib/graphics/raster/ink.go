package raster

import "image"

// Ink says what drawing does to the set and the clear pixels of a pattern.
type Ink struct {
	Pen, Paper uint8
	Mask       uint8 // the planes that may change
	Opaque     bool  // clear pixels get Paper
	Complement bool  // set pixels invert what is there; the pens are not used
	Inverse    bool  // set and clear pixels swap roles
}

// Solid returns the ink that stores pen in the planes in mask.
func Solid(pen, mask uint8) Ink { return Ink{Pen: pen, Mask: mask} }

// Minterm returns the ink's effect on a plane, for a pattern B inside a stencil A.
func (k Ink) Minterm(plane int) Minterm {
	set, unset := -Minterm(k.Pen>>plane&1), C
	switch {
	case k.Mask>>plane&1 == 0:
		return C
	case k.Complement:
		set = ^C
	case k.Opaque:
		unset = -Minterm(k.Paper >> plane & 1)
	}
	if k.Inverse {
		set, unset = unset, set
	}
	return (set&B | unset&^B).Within()
}

// Paint draws pattern in r, where stencil is set.
func (b *Bitmap) Paint(r image.Rectangle, stencil, pattern Source, ink Ink) {
	r = r.Intersect(b.Bounds())
	for i := range b.Depth {
		Combine(b.Planes[i], r, stencil, pattern, ink.Minterm(i))
	}
}

// Dot is the effect of an ink on one pixel: a bit for each plane to clear, and
// then to invert.
type Dot struct{ clear, invert uint8 }

// Dot returns the effect of a set or a clear pixel of a pattern.
func (k Ink) Dot(set bool) Dot {
	set = set != k.Inverse
	switch {
	case set && k.Complement:
		return Dot{invert: k.Mask}
	case set:
		return Dot{clear: k.Mask, invert: k.Pen & k.Mask}
	case k.Opaque && !k.Complement:
		return Dot{clear: k.Mask, invert: k.Paper & k.Mask}
	}
	return Dot{}
}

// Plot draws one pixel.
func (b *Bitmap) Plot(x, y int, dot Dot) {
	shift := 7 - x&7
	for i := range b.Depth {
		p := &b.Planes[i]
		if at := y*p.Stride + x>>3; uint(at) < uint(len(p.Bits)) {
			p.Bits[at] = p.Bits[at]&^(dot.clear>>i&1<<shift) ^ dot.invert>>i&1<<shift
		}
	}
}
