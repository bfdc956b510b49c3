package region_test

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/lib/graphics/region"
)

func TestOperationsMatchModel(t *testing.T) {
	const side = 16
	rng := rand.New(rand.NewPCG(1, 1))
	rects := func() []image.Rectangle {
		list := make([]image.Rectangle, rng.IntN(6))
		for i := range list {
			list[i] = image.Rect(rng.IntN(side), rng.IntN(side), rng.IntN(side), rng.IntN(side))
		}
		return list
	}
	operations := map[string]struct {
		apply func(r, s region.Region) region.Region
		model func(a, b bool) bool
	}{
		"union":     {region.Region.Union, func(a, b bool) bool { return a || b }},
		"intersect": {region.Region.Intersect, func(a, b bool) bool { return a && b }},
		"without":   {region.Region.Without, func(a, b bool) bool { return a && !b }},
		"xor":       {region.Region.Xor, func(a, b bool) bool { return a != b }},
	}
	for range 300 {
		a, b := rects(), rects()
		for name, op := range operations {
			got := op.apply(region.Of(a...), region.Of(b...))
			var pixels []image.Rectangle
			for i := range side * side {
				p := image.Pt(i%side, i/side)
				want := op.model(slices.ContainsFunc(a, p.In), slices.ContainsFunc(b, p.In))
				if got.Contains(p) != want {
					t.Fatalf("%s of %v and %v: %v should be %t", name, a, b, p, want)
				}
				if want {
					pixels = append(pixels, image.Rect(p.X, p.Y, p.X+1, p.Y+1))
				}
			}
			if same := region.Of(pixels...); !slices.Equal(got, same) {
				t.Fatalf("%s: one set is both %v and %v", name, got, same)
			}
		}
	}
}
