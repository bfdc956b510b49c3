package iff

import (
	"bytes"
	"strings"
	"testing"
)

func leaf(id, data string) Chunk { return Chunk{ID: id, Data: []byte(data)} }

func group(id, groupType string, chunks ...Chunk) Chunk {
	return Chunk{ID: id, Type: groupType, Chunks: chunks}
}

func nested() Chunk {
	return group("CAT ", "    ",
		group("LIST", "TEST",
			group("PROP", "TEST", leaf("NAME", "outer")),
			NewForm("TEST"),
			NewForm("TEST", leaf("NAME", "first"), leaf("NAME", "own")),
			NewForm("ELSE"),
			group("LIST", "TEST", group("PROP", "TEST", leaf("NAME", "inner")), NewForm("TEST")),
			group("LIST", "TEST", NewForm("TEST"))),
		NewForm("TEST"))
}

func TestPropertiesReachTheFormsOfTheirList(t *testing.T) {
	top, err := Parse(nested().Bytes())
	var names []string
	for _, form := range top.Forms() {
		names = append(names, string(form.Find("NAME")))
	}
	if got := strings.Join(names, ","); err != nil || got != "outer,own,,inner,outer," {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDamageIsNamed(t *testing.T) {
	deep := NewForm("DEEP")
	for range maxDepth + 1 {
		deep = NewForm("DEEP", deep)
	}
	for file, want := range map[string]string{
		"plain text":                                   "not an IFF",
		"FORM\x00\x00\x00\x02IL":                       "no type",
		"FORM\x00\x00\x01\x00ILBM":                     "cut short",
		"FORM\x00\x00\x00\x0cILBMBODY\xff\xff\xff\xff": `"BODY" runs past`,
		string(deep.Bytes()):                           "too deeply",
	} {
		if _, err := Parse([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", file, err, want)
		}
	}
}

func TestTextLosesOnlyItsStyles(t *testing.T) {
	const file = "FORM\x00\x00\x00\x0dFTXTCHRS\x00\x00\x00\x01a" // without its pad byte
	odd, err := Parse([]byte(file))
	text, ok := group("CAT ", "FTXT", odd, NewText("\x9b1;3m\tb\x1b[0m\xe9\x1b(B\x00\n\x9b1")).Text()
	if err != nil || !ok || text != "a\tb\xe9\n" {
		t.Errorf("got %q, %v, %v", text, ok, err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(nested().Bytes())
	f.Add(NewText("a\x9b1mb").Bytes())
	f.Fuzz(func(t *testing.T, file []byte) {
		top, err := Parse(file)
		if text, _ := top.Text(); len(text) > len(file) {
			t.Errorf("%d characters from %d bytes", len(text), len(file))
		}
		if err != nil {
			return
		}
		if again, err := Parse(top.Bytes()); err != nil || !bytes.Equal(again.Bytes(), top.Bytes()) {
			t.Errorf("what was written reads differently: %v", err)
		}
	})
}
