// Package pattern implements AmigaDOS wildcards.
//
// As on the Amiga, a pattern is first turned into a string of tokens, which
// programs keep in buffers of their own, and the tokens are then matched.
// Matching takes polynomial time whatever the pattern. Strings are Latin-1
// bytes.
package pattern

import (
	"errors"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// The tokens of dos/dosasl.h. Any other byte stands for itself.
const (
	tokAny      = 0x80 // #?
	tokSingle   = 0x81 // ?
	tokOrStart  = 0x82 // (
	tokOrNext   = 0x83 // |
	tokOrEnd    = 0x84 // )
	tokNot      = 0x85 // ~
	tokNotEnd   = 0x86
	tokNotClass = 0x87 // [~
	tokClass    = 0x88 // [ and ]
	tokRepeat   = 0x89 // #
	tokRepEnd   = 0x8a
	tokQuote    = 0x8b // P_STOP; here it makes the next byte a literal
)

// maxDepth bounds the nesting of groups, and with it the recursion.
const maxDepth = 200

// ErrSyntax reports a pattern that is not well formed.
var ErrSyntax = errors.New("malformed pattern")

// Flags choose the dialect.
type Flags uint8

const (
	// NoCase makes upper and lower case equal.
	NoCase Flags = 1 << iota
	// Star makes * mean #?, as RNF_WILDSTAR does.
	Star
)

// Tokenize returns the tokens of source, which are at most twice as long, and
// whether it has wildcards. An escape counts as one, since the source is then
// not the name it matches.
func Tokenize(source string, flags Flags) (tokens string, wild bool, err error) {
	t := tokenizer{rest: source, flags: flags, out: make([]byte, 0, len(source)+2)}
	if !t.sequence(0) || t.rest != "" {
		return "", false, ErrSyntax
	}
	return string(t.out), t.wild, nil
}

// IsWild reports whether source is a well-formed pattern with wildcards.
func IsWild(source string, flags Flags) bool {
	_, wild, _ := Tokenize(source, flags)
	return wild
}

// Escape returns the pattern that matches only name.
func Escape(name string) string {
	var b strings.Builder
	for i := range len(name) {
		if isSpecial(name[i]) {
			b.WriteByte('\'')
		}
		b.WriteByte(name[i])
	}
	return b.String()
}

func isSpecial(c byte) bool { return strings.IndexByte("?#()|~[]%'*", c) >= 0 }

func isToken(c byte) bool { return c >= tokAny && c <= tokQuote }

type tokenizer struct {
	rest  string
	flags Flags
	out   []byte
	wild  bool
}

func (t *tokenizer) accept(c byte) bool {
	if t.rest == "" || t.rest[0] != c {
		return false
	}
	t.rest = t.rest[1:]
	return true
}

func (t *tokenizer) token(c byte) {
	t.out = append(t.out, c)
	t.wild = true
}

func (t *tokenizer) atSequenceEnd() bool {
	return t.rest == "" || t.rest[0] == '|' || t.rest[0] == ')'
}

func (t *tokenizer) sequence(depth int) bool {
	for !t.atSequenceEnd() {
		if !t.item(depth) {
			return false
		}
	}
	return true
}

func (t *tokenizer) item(depth int) bool {
	if depth > maxDepth || t.atSequenceEnd() {
		return false
	}
	switch {
	case t.accept('?'):
		t.token(tokSingle)
	case t.accept('%'):
	case t.flags&Star != 0 && t.accept('*'):
		t.token(tokAny)
	case t.accept('#'):
		return t.repeat(depth + 1)
	case t.accept('~'):
		return t.negation(depth + 1)
	case t.accept('('):
		return t.alternatives(depth + 1)
	case t.accept('['):
		return t.class()
	default:
		t.literal()
	}
	return true
}

func (t *tokenizer) repeat(depth int) bool {
	if t.accept('?') {
		t.token(tokAny)
		return true
	}
	t.token(tokRepeat)
	ok := t.item(depth)
	t.token(tokRepEnd)
	return ok
}

// negation covers the bracket that follows it or, if there is none, all that
// is left of the alternative: on 3.1, ~a#? means ~(a#?).
func (t *tokenizer) negation(depth int) bool {
	t.token(tokNot)
	var ok bool
	if t.accept('(') {
		ok = t.alternatives(depth)
	} else {
		ok = t.sequence(depth)
	}
	t.token(tokNotEnd)
	return ok
}

func (t *tokenizer) alternatives(depth int) bool {
	t.token(tokOrStart)
	for t.sequence(depth) {
		if t.accept(')') {
			t.token(tokOrEnd)
			return true
		}
		if !t.accept('|') {
			break
		}
		t.token(tokOrNext)
	}
	return false
}

func (t *tokenizer) class() bool {
	if t.accept('~') {
		t.token(tokNotClass)
	} else {
		t.token(tokClass)
	}
	for !t.accept(']') {
		if t.rest == "" {
			return false
		}
		t.literal()
	}
	t.token(tokClass)
	return true
}

// literal copies one character. An apostrophe escapes only wildcards, and
// stands for itself before anything else.
func (t *tokenizer) literal() {
	if len(t.rest) > 1 && t.rest[0] == '\'' && isSpecial(t.rest[1]) {
		t.rest = t.rest[1:]
		t.wild = true
	}
	c := t.rest[0]
	t.rest = t.rest[1:]
	if isToken(c) {
		t.out = append(t.out, tokQuote)
	}
	if t.flags&NoCase != 0 {
		c = latin1.Upper(c)
	}
	t.out = append(t.out, c)
}
