package iff

import "strings"

// NewText returns an FTXT of Latin-1 text.
func NewText(text string) Chunk { return NewForm("FTXT", Chunk{ID: "CHRS", Data: []byte(text)}) }

// Text returns the Latin-1 characters of all the FTXTs in the chunk, without the
// control sequences that choose fonts and styles. It reports whether there is an FTXT.
func (c Chunk) Text() (string, bool) {
	var text strings.Builder
	found := false
	for _, form := range c.Forms() {
		if form.Type != "FTXT" {
			continue
		}
		found = true
		for _, chunk := range form.Chunks {
			if chunk.ID == "CHRS" {
				writePlain(&text, chunk.Data)
			}
		}
	}
	return text.String(), found
}

func writePlain(text *strings.Builder, chars []byte) {
	const escape, csi = 0x1b, 0x9b
	text.Grow(len(chars))
	// skip passes parameters up to last, and then the final character.
	skip := func(last byte) {
		for len(chars) > 0 && chars[0] >= ' ' && chars[0] <= last {
			chars = chars[1:]
		}
		chars = chars[min(1, len(chars)):]
	}
	for len(chars) > 0 {
		c := chars[0]
		chars = chars[1:]
		switch {
		case c == csi:
			skip('?')
		case c == escape && len(chars) > 0 && chars[0] == '[':
			chars = chars[1:]
			skip('?')
		case c == escape:
			skip('/')
		case c == '\n' || c == '\t' || c >= ' ' && c < 0x7f || c >= 0xa0:
			text.WriteByte(c)
		}
	}
}
