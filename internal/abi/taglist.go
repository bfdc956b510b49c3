package abi

import (
	"iter"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// TagList is the address of an array of tag items. Zero is an empty list.
type TagList = mem.Ref[TagItem]

// StepTag returns the item after at, or 0 at the end of the list, and whether at
// is a control item.
func StepTag(s *mem.Space, at TagList) (next TagList, control bool) {
	switch item := at.In(s); item.Tag.Get() {
	case TAG_DONE:
		return 0, true
	case TAG_IGNORE:
		return mem.Index(at, 1), true
	case TAG_MORE:
		return TagList(item.Data.Get()), true
	case TAG_SKIP:
		return mem.Index(at, 1+int(int32(item.Data.Get()))), true
	}
	return mem.Index(at, 1), false
}

// NextTagItem returns the first item at or after at that is not a control item,
// or 0 at the end of the list.
func NextTagItem(s *mem.Space, at TagList) TagList {
	var guard LoopGuard
	for at != 0 {
		guard.Visit(at.Addr())
		next, control := StepTag(s, at)
		if !control {
			return at
		}
		at = next
	}
	return 0
}

// TagItems walks the items of list, following its control items.
func TagItems(s *mem.Space, list TagList) iter.Seq[TagList] {
	return func(yield func(TagList) bool) {
		var guard LoopGuard
		for at := NextTagItem(s, list); at != 0 && yield(at); at = NextTagItem(s, mem.Index(at, 1)) {
			guard.Visit(at.Addr())
		}
	}
}

// Tags walks the tags of list with their data.
func Tags(s *mem.Space, list TagList) iter.Seq2[uint32, uint32] {
	return func(yield func(tag, data uint32) bool) {
		for at := range TagItems(s, list) {
			if item := at.In(s); !yield(item.Tag.Get(), item.Data.Get()) {
				return
			}
		}
	}
}

// FindTagItem returns the first item of list with this tag, or 0.
func FindTagItem(s *mem.Space, list TagList, tag uint32) TagList {
	for at := range TagItems(s, list) {
		if at.In(s).Tag.Get() == tag {
			return at
		}
	}
	return 0
}

// TagData returns the data of tag in list, or fallback if it is not there.
func TagData(s *mem.Space, list TagList, tag, fallback uint32) uint32 {
	if at := FindTagItem(s, list, tag); at != 0 {
		return at.In(s).Data.Get()
	}
	return fallback
}
