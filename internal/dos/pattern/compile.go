package pattern

import "github.com/amigo-runtime/amigo/internal/format/latin1"

// A Pattern is ready for matching.
type Pattern struct {
	items  []item
	noCase bool
	wild   bool
	flat   bool // no groups: every item is one character or #?
}

type itemKind uint8

const (
	oneOf      itemKind = iota // one character of a set
	anyString                  // #?
	either                     // (a|b)
	repetition                 // #a
	negation                   // ~a
)

type item struct {
	kind     itemKind
	chars    charSet  // oneOf
	branches [][]item // either; the other groups have exactly one
	id       int      // numbers the groups
}

type charSet [4]uint64

func (s *charSet) add(c byte)      { s[c/64] |= 1 << (c % 64) }
func (s *charSet) has(c byte) bool { return s[c/64]&(1<<(c%64)) != 0 }

func (s *charSet) invert() {
	for i := range s {
		s[i] = ^s[i]
	}
}

// Compile prepares source for matching.
func Compile(source string, flags Flags) (*Pattern, error) {
	tokens, wild, err := Tokenize(source, flags)
	if err != nil {
		return nil, err
	}
	p, err := FromTokens(tokens, flags)
	if err == nil {
		p.wild = wild
	}
	return p, err
}

// FromTokens prepares the result of Tokenize for matching. The tokens may come
// from a program, so they are checked.
func FromTokens(tokens string, flags Flags) (*Pattern, error) {
	c := compiler{rest: tokens, noCase: flags&NoCase != 0}
	items := c.sequence(0)
	if c.bad || c.rest != "" {
		return nil, ErrSyntax
	}
	return &Pattern{items: items, noCase: c.noCase, flat: c.groups == 0}, nil
}

// Wild reports whether the source given to Compile had wildcards.
func (p *Pattern) Wild() bool { return p.wild }

type compiler struct {
	rest   string
	noCase bool
	groups int
	bad    bool
}

func (c *compiler) next() byte {
	if c.rest == "" {
		c.bad = true
		return 0
	}
	b := c.rest[0]
	c.rest = c.rest[1:]
	return b
}

func (c *compiler) accept(token byte) bool {
	if c.rest == "" || c.rest[0] != token {
		return false
	}
	c.next()
	return true
}

func (c *compiler) sequence(depth int) []item {
	var items []item
	c.bad = c.bad || depth > 2*maxDepth+2
	for c.rest != "" && !c.bad {
		switch c.rest[0] {
		case tokOrNext, tokOrEnd, tokNotEnd, tokRepEnd:
			return items
		}
		items = append(items, c.item(depth))
	}
	return items
}

func (c *compiler) item(depth int) item {
	var it item
	switch {
	case c.accept(tokAny):
		it.kind = anyString
	case c.accept(tokSingle):
		it.chars.invert()
	case c.accept(tokClass):
		it.chars = c.class()
	case c.accept(tokNotClass):
		it.chars = c.class()
		it.chars.invert()
	case c.accept(tokOrStart):
		return c.group(either, tokOrEnd, depth)
	case c.accept(tokRepeat):
		return c.group(repetition, tokRepEnd, depth)
	case c.accept(tokNot):
		return c.group(negation, tokNotEnd, depth)
	default:
		it.chars.add(c.literal())
	}
	return it
}

func (c *compiler) group(kind itemKind, end byte, depth int) item {
	it := item{kind: kind, id: c.groups}
	c.groups++
	for {
		it.branches = append(it.branches, c.sequence(depth+1))
		if kind != either || !c.accept(tokOrNext) {
			break
		}
	}
	c.bad = c.bad || !c.accept(end)
	return it
}

func (c *compiler) literal() byte {
	c.accept(tokQuote)
	if c.noCase {
		return latin1.Upper(c.next())
	}
	return c.next()
}

// class reads the members of [...]. A dash at the start is a member, and a
// range with no end runs to the end of ASCII.
func (c *compiler) class() (set charSet) {
	for !c.bad && !c.accept(tokClass) {
		low := c.literal()
		set.add(low)
		if !c.accept('-') {
			continue
		}
		high := byte(0x7f)
		if c.rest != "" && c.rest[0] != tokClass {
			high = c.literal()
		}
		for ch := int(low); ch <= int(high); ch++ {
			set.add(byte(ch))
		}
	}
	return set
}
