package text

import (
	"encoding/binary"
	"errors"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func asUTF16(s string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEverySavedFormReadsAlike(t *testing.T) {
	const want = "Echo caf\xe9\nList\n"
	for name, saved := range map[string]string{
		"Latin-1":          want,
		"UTF-8":            "Echo café\nList\n",
		"UTF-8 with mark":  "\ufeffEcho café\nList\n",
		"joined files":     "\ufeffEcho café\n\ufeffList\n",
		"decomposed":       "Echo cafe\u0301\nList\n",
		"hard space":       "Echo\u00a0café\nList\n",
		"CRLF":             "Echo café\r\nList\r\n",
		"CR CR LF":         "Echo café\r\r\nList\r\r\n",
		"CR":               "Echo café\rList\r",
		"no final newline": "Echo café\r\nList",
		"Ctrl-Z":           "Echo café\r\nList\r\n\x1a",
		"UTF-16LE":         asUTF16("\ufeffEcho café\r\nList\r\n", binary.LittleEndian),
		"UTF-16BE":         asUTF16("\ufeffEcho café\nList", binary.BigEndian),
		"unmarked UTF-16":  asUTF16("Echo café\nList\n", binary.LittleEndian),
	} {
		if got, err := Latin1([]byte(saved)); got != want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestCharactersOutsideLatin1(t *testing.T) {
	got, err := Latin1([]byte("List ; a — b\n/* →\n→ */\n"))
	if want := "List ; a ? b\n/* ?\n? */\n"; got != want || err != nil {
		t.Errorf("in comments: got %q, %v", got, err)
	}
	_, err = Latin1([]byte("; one\nEcho \"a; €\"\n"))
	if bad, ok := errors.AsType[*CharacterError](err); !ok || *bad != (CharacterError{Line: 2, Char: '€'}) {
		t.Errorf("in a command: got %v", err)
	}
}

func TestEncodingsMayBeMixed(t *testing.T) {
	if got, err := Latin1([]byte("é\n\xe9\n")); got != "\xe9\n\xe9\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBinaryIsRefused(t *testing.T) {
	if _, err := UTF8([]byte("\x00\x00\x03\xf3")); !errors.Is(err, ErrBinary) {
		t.Errorf("got %v", err)
	}
}

func FuzzUTF8(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00\n\x00"))
	f.Add([]byte("caf\xe9\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := UTF8(data)
		if err == nil && (!utf8.ValidString(s) || strings.Contains(s, "\r\n")) {
			t.Errorf("%q is not clean", s)
		}
	})
}
