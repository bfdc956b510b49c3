package lha_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/lha"
	"github.com/amigo-runtime/amigo/internal/format/lzh"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

func load(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(testenv.Data(t, "lha", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func list(archive []byte) ([]*lha.File, error) {
	var files []*lha.File
	for file, err := range lha.Files(bytes.NewReader(archive), int64(len(archive))) {
		if err != nil {
			return files, err
		}
		files = append(files, file)
	}
	return files, nil
}

func contents(f *lha.File) ([]byte, error) {
	r, err := f.Open()
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, 2<<20))
}

func TestPublicArchives(t *testing.T) {
	type member struct {
		Path, Method, Type, SHA256, Comment string
		Level                               int `json:"header_level"`
		Size                                int64
		CRC16                               uint16
	}
	var expected map[string][]member
	if err := json.Unmarshal(load(t, "expected.json"), &expected); err != nil || len(expected) == 0 {
		t.Fatal("no expected results: ", err)
	}
	for name, want := range expected {
		files, err := list(load(t, name))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
		var got []member
		for _, f := range files {
			m := member{Path: f.Path + "/", Method: f.Method, Type: "dir", Comment: f.Comment, Level: f.Level}
			if !f.IsDir {
				data, err := contents(f)
				if err != nil {
					t.Errorf("%s: %v", name, err)
				}
				m.Path, m.Type, m.Size, m.CRC16 = f.Path, "file", f.Size, f.CRC
				m.SHA256 = fmt.Sprintf("%x", sha256.Sum256(data))
			}
			got = append(got, m)
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %+v\nwant %+v", name, got, want)
		}
	}
}

func TestEveryLevelHasDateAndProtection(t *testing.T) {
	want := time.Date(1980, time.June, 12, 21, 6, 54, 0, time.UTC)
	for level := range 3 {
		files, err := list(load(t, fmt.Sprintf("amiga122-level%d.lzh", level)))
		if err != nil {
			t.Fatal(err)
		}
		if f := files[0]; !f.Modified.Equal(want) || f.Protection != 2 {
			t.Errorf("level %d: date %v, protection %#x", level, f.Modified, f.Protection)
		}
	}
}

// level0 returns a member with a header of level 0.
func level0(method, name string, packed []byte, size int, crc uint16) []byte {
	h := append([]byte{0, 0}, method...)
	h = append(h, byte(len(packed)), byte(len(packed)>>8), 0, 0, byte(size), byte(size>>8), 0, 0)
	h = append(h, 0, 0, 0, 0, 0, 0, byte(len(name)))
	h = append(append(h, name...), byte(crc), byte(crc>>8))
	h[0] = byte(len(h) - 2)
	for _, c := range h[2:] {
		h[1] += c
	}
	return append(h, packed...)
}

func stored(name, text string) []byte {
	return level0("-lh0-", name, []byte(text), len(text), lzh.CRC(0, []byte(text)))
}

func TestDamageLeavesEarlierMembers(t *testing.T) {
	good, second := stored("one", "first"), stored("two", "second")
	flipped := bytes.Clone(second)
	flipped[23]++
	for want, tail := range map[string][]byte{
		"checksum is wrong": flipped,
		"cut short":         second[:24],
		"only 3 are left":   second[:len(second)-3],
		"not an LhA header": bytes.Repeat([]byte("junk"), 9),
	} {
		files, err := list(append(bytes.Clone(good), tail...))
		if len(files) != 1 || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%d members and %v, want 1 and %q", len(files), err, want)
		}
	}
}

func TestBadContents(t *testing.T) {
	for want, archive := range map[string][]byte{
		"CRC":           level0("-lh0-", "a", []byte("text"), 4, 1),
		"ends too soon": level0("-lh1-", "a", []byte("text"), 4000, 1),
		"not supported": level0("-lh2-", "a", []byte("text"), 4, 1),
		"EOF":           level0("-lh0-", "a", []byte("text"), 5, 1),
	} {
		files, err := list(archive)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := contents(files[0]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzRead takes its input as an archive, and as the data of each method.
func FuzzRead(f *testing.F) {
	f.Add(stored("dir\\name\x00comment", "text"))
	f.Add([]byte("\x20\x00-lh0-\x00\x00\x00\x00\x00\x00\x00\x00date\x00\x02\x00\x00A\x06\x00\x01abc\x00\x00"))
	f.Add([]byte("\x00\x05\x00\x00\x04\x10\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		files, _ := list(data)
		for _, method := range []string{"-lh1-", "-lh5-", "-lh7-"} {
			more, _ := list(level0(method, "a", data, 5000, 0))
			files = append(files, more...)
		}
		for _, file := range files {
			if got, _ := contents(file); int64(len(got)) > file.Size {
				t.Errorf("%d bytes from a file of %d", len(got), file.Size)
			}
		}
	})
}
