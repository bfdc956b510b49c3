package terminal

import (
	"bytes"
	"testing"
	"unicode/utf8"
)

func TestEncode(t *testing.T) {
	for amiga, want := range map[string]string{
		"caf\xe9\r\n":                  "café\r\n",
		"\x9b1;33;>1mx\x1b[0m":         "\x1b[1;33mx\x1b[0m",
		"\x9b5;10H\x9bK\x9b2P":         "\x1b[5;10H\x1b[K\x1b[2P",
		"\f\v\x8d\x0e":                 "\x1b[H\x1b[2J\x1b[A\x1bM",
		"\x9b0 p\x9b p":                "\x1b[?25l\x1b[?25h",
		"\x9b20l\n\x9b20h\n":           "\x1bD\n",
		"\x9b1m\x1bc":                  "\x1b[1m\x1b[0m\x1b[H\x1b[2J",
		"\x9b25t\x9b80u\x9b11{\x9b>1l": "",
		"\x1b]0;title\a":               "0;title\a",
		"\x9b?1049h\x9d52;c":           "52;c",
	} {
		var whole, piecewise encoder
		var pieces []byte
		for i := range len(amiga) {
			pieces = append(pieces, piecewise.encode([]byte{amiga[i]})...)
		}
		if got := whole.encode([]byte(amiga)); string(got) != want || string(pieces) != want {
			t.Errorf("%q became %q, and byte by byte %q; want %q", amiga, got, pieces, want)
		}
	}
}

func TestResetUndoesOnlyWhatWasSet(t *testing.T) {
	var e encoder
	e.encode([]byte("\x9b1mbold\x9b0m"))
	if e.reset() != "" {
		t.Error("there was nothing to undo")
	}
	e.encode([]byte("\x9b7m\x9b0 p\x9b?7l"))
	if got := e.reset(); got != "\x1b[0m\x1b[?25h\x1b[?7h" {
		t.Errorf("got %q", got)
	}
}

func TestDecode(t *testing.T) {
	for want, typed := range map[string][]string{
		"\xe9?\b\r":               {"\xc3", "\xa9日\x7f\r"},
		"\x9bA\x9bD":              {"\x1b[", "A\x1bOD"},
		"\x9bT\x9b A\x9b @":       {"\x1b[1;2A\x1b[H\x1b[4~"},
		"\x9b0~\x9b9~\x9b14~\x7f": {"\x1bOP\x1b[21~\x1b[15;2~\x1b[3~"},
		"\x1bO":                   {"\x1b", "O"},
		"\x9b12;40R":              {"\x1b[12;40R"},
		"x":                       {"\x1b[200~x"},
	} {
		var d decoder
		var got []byte
		for _, piece := range typed {
			got = append(got, d.decode([]byte(piece))...)
		}
		if string(got) != want {
			t.Errorf("%q became %q, want %q", typed, got, want)
		}
	}
}

func FuzzTranslation(f *testing.F) {
	f.Add([]byte("\x1b]0;x\a\x9b1;>2m\x1b[1;2\x90\x1bP\xff"))
	f.Fuzz(func(t *testing.T, data []byte) {
		ansi := new(encoder).encode(data)
		if !utf8.Valid(ansi) || bytes.Contains(ansi, []byte("\x1b]")) || bytes.Contains(ansi, []byte("\x1bP")) {
			t.Errorf("%q became %q", data, ansi)
		}
		var d decoder
		d.decode(data)
		if len(d.partial) > longestSequence+1 {
			t.Errorf("%q is held back", d.partial)
		}
	})
}
