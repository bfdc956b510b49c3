package abi

import (
	"maps"
	"testing"

	"github.com/amigo-runtime/amigo/internal/mem"
)

func TestTagSets(t *testing.T) {
	const list, a, b, c, absent = 0x1000, TAG_USER + 1, TAG_USER + 2, TAG_USER + 3, TAG_USER + 4
	s := newSpace(t)
	for i, value := range []uint32{a - 1, 9, a, 1, b, 0, c, 0x1fffe, a, 2, absent + 1, 9, TAG_DONE} {
		s.SetLong(list+mem.Addr(4*i), value)
	}
	if got := LastTags(s, a, absent, 0, list); !maps.Equal(got, TagSet{a: 2, b: 0, c: 0x1fffe}) {
		t.Errorf("the last tags are %x", got)
	}
	set := FirstTags(s, a, absent, list)
	if !maps.Equal(set, TagSet{a: 1, b: 0, c: 0x1fffe}) {
		t.Errorf("the first tags are %x", set)
	}
	if !set.Has(b) || set.Is(b) || set.Bool(b, true) || set.Data(b, 5) != 0 {
		t.Error("a tag that is zero counts as absent or true")
	}
	if set.Has(absent) || !set.Bool(absent, true) || set.Data(absent, 5) != 5 || set.Word(absent, -1) != -1 {
		t.Error("an absent tag does not give its fallback")
	}
	if set.Word(c, 0) != -2 || set.Count(c, 0) != 0xfffe {
		t.Errorf("the word is %d, or without a sign %d", set.Word(c, 0), set.Count(c, 0))
	}
}
