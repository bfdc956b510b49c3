package mem

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestLayoutCoversEverythingAndSharesNothingKept(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const page = 1 << 12
		pages := rapid.SliceOfNDistinct(rapid.IntRange(0, addressable/page-1), 0, 10, rapid.ID).Draw(t, "pages")
		slices.Sort(pages)
		var kept []Range
		private := [][2]int{{PreludeSize - preludeSpare, PreludeSize}}
		for ; len(pages) >= 2; pages = pages[2:] {
			start, end := pages[0]*page, pages[1]*page
			kept = append(kept, Range{Addr(start), Addr(end)})
			private = append(private,
				[2]int{PreludeSize + start, PreludeSize + end},
				[2]int{start / tableScale, end/tableScale + preludeSpare})
		}
		next := 0
		for _, p := range layOut(kept) {
			if p.start != next || p.end <= p.start || (p.end|p.sinkOffset)%granule != 0 || p.start < PreludeSize && p.end > PreludeSize {
				t.Fatalf("%+v follows %#x", p, next)
			}
			next = p.end
			if !p.shared {
				continue
			}
			low, high := 0, guestSink
			if p.start < PreludeSize {
				low, high = guestSink, sinkSize
			}
			if p.sinkOffset < low || p.sinkOffset+p.end-p.start > high {
				t.Fatalf("%+v leaves its part of the sink", p)
			}
			for _, r := range private {
				if p.start < r[1] && r[0] < p.end {
					t.Fatalf("%+v shares some of %#x", p, r)
				}
			}
		}
		if next != mappingSize {
			t.Fatalf("it ends at %#x", next)
		}
	})
}
