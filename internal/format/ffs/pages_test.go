package ffs

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestBitmapKeepsOnlyMixedPages(t *testing.T) {
	m := newBitmap(Layout{BlockSize: minBlockSize, Blocks: math.MaxUint32, Reserved: 2})
	for range 3 * m.span(0) {
		if _, err := m.take(); err != nil {
			t.Fatal(err)
		}
	}
	m.mark(math.MaxUint32-1, false)
	kept := len(slices.DeleteFunc(slices.Clone(m.pages), func(p page) bool { return p.words == nil }))
	if used := m.count - m.free; kept != 3 || used != 3*m.span(0)+1 || m.isFree(math.MaxUint32-1) || !m.isFree(math.MaxUint32-2) {
		t.Errorf("%d pages are kept, and %d blocks used", kept, used)
	}
}

func TestOneBlockCannotBeTwoPages(t *testing.T) {
	r := newRig(t, 3, minBlockSize, 5000)
	r.disk.forge(r.root, atBitmapKeys+1, r.disk.block(r.root).get(atBitmapKeys))
	if _, err := r.reopen(r.disk).Free(); err == nil || !strings.Contains(err.Error(), "used twice") {
		t.Errorf("got %v", err)
	}
}

func TestRepairsAreBounded(t *testing.T) {
	r, b := repairs{latest: map[uint32]block{}}, make(block, maxBlockSize)
	for i := range uint32(2 * maxRepairs / maxBlockSize) {
		if err := r.add(i/2, b); err != nil {
			t.Fatal(err)
		}
	}
	if err := r.add(0, b); !errors.Is(err, errManyRepairs) {
		t.Errorf("got %v", err)
	}
}
