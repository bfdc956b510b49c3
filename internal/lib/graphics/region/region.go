// Package region is sets of pixels, kept as rectangles.
package region

import (
	"image"
	"math"
	"slices"
)

// Region is disjoint rectangles in bands: those of a band have the same top and
// bottom, and go from left to right; the bands go downwards. Neighbours that
// could be one are one, so equal sets are equal slices. Operations return new
// regions and leave their operands alone.
type Region []image.Rectangle

// Of returns the union of the rectangles, which may overlap or be empty.
func Of(rects ...image.Rectangle) Region {
	if len(rects) > 1 {
		half := len(rects) / 2
		return Of(rects[:half]...).Union(Of(rects[half:]...))
	}
	if len(rects) == 0 || rects[0].Empty() {
		return nil
	}
	return Region{rects[0]}
}

// Bounds returns the smallest rectangle that holds r.
func (r Region) Bounds() image.Rectangle {
	var bounds image.Rectangle
	for _, rect := range r {
		bounds = bounds.Union(rect)
	}
	return bounds
}

// Contains reports whether p is in r.
func (r Region) Contains(p image.Point) bool { return slices.ContainsFunc(r, p.In) }

// Add returns r moved by delta.
func (r Region) Add(delta image.Point) Region {
	moved := make(Region, len(r))
	for i, rect := range r {
		moved[i] = rect.Add(delta)
	}
	return moved
}

// Sub returns r moved back by delta.
func (r Region) Sub(delta image.Point) Region { return r.Add(delta.Mul(-1)) }

// Union returns the pixels in either region.
func (r Region) Union(s Region) Region { return combine(r, s, func(a, b bool) bool { return a || b }) }

// Intersect returns the pixels in both regions.
func (r Region) Intersect(s Region) Region {
	return combine(r, s, func(a, b bool) bool { return a && b })
}

// Without returns the pixels of r that are not in s.
func (r Region) Without(s Region) Region {
	return combine(r, s, func(a, b bool) bool { return a && !b })
}

// Xor returns the pixels in just one of the regions.
func (r Region) Xor(s Region) Region { return combine(r, s, func(a, b bool) bool { return a != b }) }

// MaxRects is the most rectangles that a result has: the bands below are left
// out. Two regions of n rectangles can cross in n*n.
const MaxRects = 1 << 16

func combine(r, s Region, keep func(inR, inS bool) bool) Region {
	var result Region
	previous := 0 // where the last band of result starts
	for y := math.MinInt; len(r)+len(s) > 0 && len(result) < MaxRects; {
		bandR, endR := r.bandAt(y)
		bandS, endS := s.bandAt(y)
		start, bottom := len(result), min(endR, endS)
		result = appendBand(result, bandR, bandS, y, bottom, keep)
		if above, band := result[previous:start], result[start:]; continues(above, band) {
			for i := range above {
				above[i].Max.Y = bottom
			}
			result = result[:start]
		} else if len(band) > 0 {
			previous = start
		}
		y = bottom
		if y == endR {
			r = r[len(bandR):]
		}
		if y == endS {
			s = s[len(bandS):]
		}
	}
	return result
}

// bandAt returns the rectangles in row y, which is not below r's first band,
// and the next row that differs.
func (r Region) bandAt(y int) (band Region, end int) {
	if len(r) == 0 {
		return nil, math.MaxInt
	}
	if y < r[0].Min.Y {
		return nil, r[0].Min.Y
	}
	n := 1
	for n < len(r) && r[n].Min.Y == r[0].Min.Y {
		n++
	}
	return r[:n], r[0].Max.Y
}

// edge returns the i-th left or right side in a band.
func (r Region) edge(i int) int {
	switch {
	case i >= 2*len(r):
		return math.MaxInt
	case i%2 == 0:
		return r[i/2].Min.X
	}
	return r[i/2].Max.X
}

func appendBand(result, r, s Region, top, bottom int, keep func(inR, inS bool) bool) Region {
	inside := false
	for i, j := 0, 0; i < 2*len(r) || j < 2*len(s); {
		x := min(r.edge(i), s.edge(j))
		if r.edge(i) == x {
			i++
		}
		if s.edge(j) == x {
			j++
		}
		if keep(i%2 == 1, j%2 == 1) == inside {
			continue
		}
		inside = !inside
		if inside {
			result = append(result, image.Rect(x, top, x, bottom))
		} else {
			result[len(result)-1].Max.X = x
		}
	}
	return result
}

func continues(above, band Region) bool {
	return slices.EqualFunc(above, band, func(a, b image.Rectangle) bool {
		return a.Max.Y == b.Min.Y && a.Min.X == b.Min.X && a.Max.X == b.Max.X
	})
}
