package pattern

import (
	"errors"
	"iter"
	"math/bits"
	"slices"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// A match is given up after mostSteps, which take a fraction of a second, or
// when it has to remember mostWords. Only a pattern or a subject of thousands of
// characters can get there.
const (
	mostSteps = 1 << 26
	mostWords = 1 << 21
)

// ErrTooHard reports a match that was given up.
var ErrTooHard = errors.New("the pattern is too hard to match against so long a text")

// Match reports whether the whole of a name matches the pattern.
func (p *Pattern) Match(name string) bool {
	matched, _ := p.MatchText(name)
	return matched
}

// MatchText is Match for a subject of any length. It may fail with [ErrTooHard].
func (p *Pattern) MatchText(s string) (bool, error) {
	if p.flat {
		return p.matchFlat(s)
	}
	m := matcher{Pattern: p, subject: s}
	ends := m.sequence(p.items, m.only(0))
	if m.spent() {
		return false, ErrTooHard
	}
	return ends.has(len(s)), nil
}

func (p *Pattern) accepts(it *item, c byte) bool {
	if p.noCase {
		c = latin1.Upper(c)
	}
	return it.chars.has(c)
}

// matchFlat serves patterns without groups, which nearly all are. Only the
// latest #? ever needs to take more, so it allocates nothing.
func (p *Pattern) matchFlat(s string) (bool, error) {
	next, pos := 0, 0
	retryItem, retryPos := -1, 0
	for steps := 0; pos < len(s) || next < len(p.items); steps++ {
		switch {
		case steps == mostSteps:
			return false, ErrTooHard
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
			return false, nil
		}
	}
	return true, nil
}

// A matcher never backtracks. It carries the set of all positions that the
// pattern so far can reach in the subject, and remembers where each
// repetition or negation leads from each position.
type matcher struct {
	*Pattern
	subject      string
	known        map[[2]int]positions // by group and start
	steps, words int
}

func (m *matcher) spent() bool { return m.steps > mostSteps || m.words > mostWords }

type positions []uint64

func (s positions) add(i int)      { s[i/64] |= 1 << (i % 64) }
func (s positions) has(i int) bool { return s[i/64]&(1<<(i%64)) != 0 }

func (s positions) addAll(other positions) {
	for i, word := range other {
		s[i] |= word
	}
}

// addFrom adds the positions from first to last, but for those in except. The
// last must be in the last word.
func (s positions) addFrom(first, last int, except positions) {
	mask := ^uint64(0) << (first % 64)
	for i := first / 64; i < len(s); i++ {
		s[i] |= mask &^ except[i]
		mask = ^uint64(0)
	}
	s[len(s)-1] &= ^uint64(0) >> (63 - last%64)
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

func (m *matcher) none() positions {
	const allocation = 8 // steps
	m.steps += allocation + len(m.subject)/64
	return make(positions, len(m.subject)/64+1)
}

func (m *matcher) only(pos int) positions {
	s := m.none()
	s.add(pos)
	return s
}

func (m *matcher) sequence(items []item, from positions) positions {
	for i := 0; i < len(items) && !m.spent(); i++ {
		from = m.step(&items[i], from)
	}
	return from
}

func (m *matcher) step(it *item, from positions) positions {
	to := m.none()
	switch it.kind {
	case oneOf:
		for pos := range from.all() {
			m.steps++
			if pos < len(m.subject) && m.accepts(it, m.subject[pos]) {
				to.add(pos + 1)
			}
		}
	case anyString:
		for first := range from.all() {
			to.addFrom(first, len(m.subject), to)
			break
		}
	case either:
		for i := 0; i < len(it.branches) && !m.spent(); i++ {
			m.steps += len(to)
			to.addAll(m.sequence(it.branches[i], from))
		}
	case repetition:
		// A repeat never moves backwards, so one pass finds the closure.
		to = slices.Clone(from)
		body := it.branches[0]
		simple := len(body) == 1 && body[0].kind == oneOf
		for pos := 0; pos < len(m.subject) && !m.spent(); pos++ {
			m.steps++
			switch {
			case !to.has(pos):
			case !simple:
				to.addAll(m.body(it, pos))
			case m.accepts(&body[0], m.subject[pos]):
				to.add(pos + 1)
			}
		}
	case negation:
		for start := range from.all() {
			if m.spent() {
				break
			}
			to.addFrom(start, len(m.subject), m.body(it, start))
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
		const entry = 8 // words
		m.known[key], m.words = ends, m.words+entry+len(ends)
	}
	m.steps += len(ends)
	return ends
}
