package pattern

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// Match reports whether the whole of s matches the pattern.
func (p *Pattern) Match(s string) bool {
	if p.flat {
		return p.matchFlat(s)
	}
	m := matcher{Pattern: p, subject: s}
	return m.sequence(p.items, m.only(0)).has(len(s))
}

func (p *Pattern) accepts(it *item, c byte) bool {
	if p.noCase {
		c = latin1.Upper(c)
	}
	return it.chars.has(c)
}

// matchFlat serves patterns without groups, which nearly all are. Only the
// latest #? ever needs to take more, so it allocates nothing.
func (p *Pattern) matchFlat(s string) bool {
	next, pos := 0, 0
	retryItem, retryPos := -1, 0
	for pos < len(s) || next < len(p.items) {
		switch {
		case next < len(p.items) && p.items[next].kind == anyString:
			next++
			retryItem, retryPos = next, pos+1
		case next < len(p.items) && pos < len(s) && p.accepts(&p.items[next], s[pos]):
			next++
			pos++
		case retryItem >= 0 && retryPos <= len(s):
			next, pos = retryItem, retryPos
			retryPos++
		default:
			return false
		}
	}
	return true
}

// A matcher never backtracks. It carries the set of all positions that the
// pattern so far can reach in the subject, and remembers where each
// repetition or negation leads from each position.
type matcher struct {
	*Pattern
	subject string
	known   map[[2]int]positions // by group and start
}

type positions []uint64

func (s positions) add(i int)      { s[i/64] |= 1 << (i % 64) }
func (s positions) has(i int) bool { return s[i/64]&(1<<(i%64)) != 0 }

func (s positions) addAll(other positions) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s positions) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (m *matcher) none() positions { return make(positions, len(m.subject)/64+1) }

func (m *matcher) only(pos int) positions {
	s := m.none()
	s.add(pos)
	return s
}

func (m *matcher) sequence(items []item, from positions) positions {
	for i := range items {
		from = m.step(&items[i], from)
	}
	return from
}

func (m *matcher) step(it *item, from positions) positions {
	to := m.none()
	switch it.kind {
	case oneOf:
		for pos := range from.all() {
			if pos < len(m.subject) && m.accepts(it, m.subject[pos]) {
				to.add(pos + 1)
			}
		}
	case anyString:
		for first := range from.all() {
			for pos := first; pos <= len(m.subject); pos++ {
				to.add(pos)
			}
			break
		}
	case either:
		for _, branch := range it.branches {
			to.addAll(m.sequence(branch, from))
		}
	case repetition:
		// A repeat never moves backwards, so one pass finds the closure.
		to = slices.Clone(from)
		for pos := range len(m.subject) {
			if to.has(pos) {
				to.addAll(m.body(it, pos))
			}
		}
	case negation:
		for start := range from.all() {
			excluded := m.body(it, start)
			for pos := start; pos <= len(m.subject); pos++ {
				if !excluded.has(pos) {
					to.add(pos)
				}
			}
		}
	}
	return to
}

// body returns where one match of the group's contents can end.
func (m *matcher) body(group *item, start int) positions {
	key := [2]int{group.id, start}
	ends, ok := m.known[key]
	if !ok {
		ends = m.sequence(group.branches[0], m.only(start))
		if m.known == nil {
			m.known = make(map[[2]int]positions)
		}
		m.known[key] = ends
	}
	return ends
}
