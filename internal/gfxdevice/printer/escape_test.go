package printer

import (
	"bytes"
	"strings"
	"testing"
)

func TestPageBreaks(t *testing.T) {
	for text, want := range map[string]int{
		strings.Repeat("x\n", 60) + "\f":       1,
		strings.Repeat("x\n", 61):              2,
		strings.Repeat("x", 80*60+1):           2,
		"\x1b[0z" + strings.Repeat("x\n", 80):  1,
		"\x1b[10t" + strings.Repeat("x\n", 21): 3,
	} {
		var out bytes.Buffer
		p := NewPDF(&out)
		p.write([]byte(text))
		if err := p.Close(); err != nil || bytes.Count(out.Bytes(), []byte("/Type/Page/")) != want {
			t.Errorf("%.12q... does not make %d pages (%v)", text, want, err)
		}
	}
}

// FuzzSplitWrites checks that it does not matter where a write ends.
func FuzzSplitWrites(f *testing.F) {
	f.Add("a\x1b[1;31mb\x1b#9\x9b3\"r\x1bcd\x1b[5;2s\x1bH\t\v\x1b[99999t\x1b(B")
	f.Fuzz(func(t *testing.T, text string) {
		var whole, split bytes.Buffer
		a, b := NewPDF(&whole), NewPDF(&split)
		a.write([]byte(text))
		for i := range len(text) {
			b.write([]byte{text[i]})
		}
		if a.Close() != nil || b.Close() != nil || !bytes.Equal(whole.Bytes(), split.Bytes()) {
			t.Error("the documents differ")
		}
	})
}
