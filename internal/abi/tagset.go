package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// TagSet is the data of tags, by tag. It holds only those of a range, which bounds
// what a wild list can make it take.
type TagSet map[uint32]uint32

// FirstTags reads the tags from low to high in a list. Of a tag that is there twice
// the first counts, as for [FindTagItem].
func FirstTags(s *mem.Space, low, high uint32, list TagList) TagSet {
	set := TagSet{}
	for tag, data := range Tags(s, list) {
		if tag >= low && tag <= high && !set.Has(tag) {
			set[tag] = data
		}
	}
	return set
}

// LastTags is [FirstTags] for a function that takes tags in turn, so that the last
// in the lists counts.
func LastTags(s *mem.Space, low, high uint32, lists ...TagList) TagSet {
	set := TagSet{}
	for _, list := range lists {
		for tag, data := range Tags(s, list) {
			if tag >= low && tag <= high {
				set[tag] = data
			}
		}
	}
	return set
}

// Has reports whether a tag was given, whatever its data.
func (t TagSet) Has(tag uint32) bool {
	_, given := t[tag]
	return given
}

// Data returns the data of a tag, or fallback if it was not given.
func (t TagSet) Data(tag, fallback uint32) uint32 {
	if data, given := t[tag]; given {
		return data
	}
	return fallback
}

// Is reports whether a tag was given and is not zero.
func (t TagSet) Is(tag uint32) bool { return t[tag] != 0 }

// Bool is [TagSet.Is] with a fallback for a tag that was not given.
func (t TagSet) Bool(tag uint32, fallback bool) bool { return t.Is(tag) || fallback && !t.Has(tag) }

// Word returns a value that is a WORD, whatever is in the rest of its long word.
func (t TagSet) Word(tag uint32, fallback int) int { return int(int16(t.Data(tag, uint32(fallback)))) }

// Count is [TagSet.Word] for a UWORD.
func (t TagSet) Count(tag uint32, fallback int) int {
	return int(uint16(t.Data(tag, uint32(fallback))))
}

// TakeTag stores a tag in a field, through its Set method, if the tag was given.
func TakeTag[T ~uint8 | ~int16 | ~uint16 | ~uint32](t TagSet, tag uint32, set func(T)) {
	if data, given := t[tag]; given {
		set(T(data))
	}
}
