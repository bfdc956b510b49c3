package archive

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// makeZIP packs members whose contents are their comments. One that states its
// size is stored as it is, true or not.
func makeZIP(t testing.TB, headers ...zip.FileHeader) []byte {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, h := range headers {
		create := w.CreateHeader
		if h.UncompressedSize64 != 0 {
			create = w.CreateRaw
		}
		member, err := create(&h)
		check(t, err)
		if !strings.HasSuffix(h.Name, "/") {
			_, err = io.WriteString(member, h.Comment)
			check(t, err)
		}
	}
	check(t, w.Close())
	return out.Bytes()
}

func mount(t testing.TB, data []byte) (*FS, *[]string) {
	t.Helper()
	warnings := new([]string)
	f, err := New(bytes.NewReader(data), int64(len(data)), Options{Warn: func(err error) { *warnings = append(*warnings, err.Error()) }})
	check(t, err)
	return f, warnings
}

// contents returns the start of each file, and the target of each link, by path.
func contents(t testing.TB, f *FS, dir vfs.Key) map[string]string {
	t.Helper()
	found := map[string]string{}
	names, err := f.List(dir)
	check(t, err)
	for _, name := range names {
		e, err := f.Lookup(dir, name)
		if err != nil || !vfs.ValidName(name) || name == ".." || len(name) > vfs.MaxName {
			t.Fatalf("%q is listed: %v", name, err)
		}
		switch e.Kind {
		case vfs.KindDir:
			for below, text := range contents(t, f, e.Key) {
				found[name+"/"+below] = text
			}
		case vfs.KindSoftLink:
			found[name], err = f.ReadLink(e.Key)
			check(t, err)
		case vfs.KindFile:
			file, err := f.Open(e.Key)
			check(t, err)
			text, _ := io.ReadAll(io.NewSectionReader(file, 0, 100))
			found[name] = string(text)
		}
	}
	return found
}

func TestAwkwardNames(t *testing.T) {
	link := zip.FileHeader{Name: "dir/link", Comment: "../up/./x"}
	link.SetMode(fs.ModeSymlink | 0o777)
	f, warnings := mount(t, makeZIP(t, link,
		zip.FileHeader{Name: "../../up", Comment: "1"},
		zip.FileHeader{Name: "/etc//rooted", Comment: "2"},
		zip.FileHeader{Name: `C:\..\dos`, Comment: "3"},
		zip.FileHeader{Name: "twice", Comment: "old"},
		zip.FileHeader{Name: "twice", Comment: "new"},
		zip.FileHeader{Name: "TWICE", Comment: "4"},
		zip.FileHeader{Name: "up/below", Comment: "5"},
		zip.FileHeader{Name: "DIR/café", Comment: "6"},
		zip.FileHeader{Name: "..", Comment: "7"},
	))
	want := map[string]string{
		"dir/link": "/up/x", "up": "1", "etc/rooted": "2", "C/dos": "3", "twice": "new",
		vfs.Alias("TWICE", "TWICE"): "4", vfs.Alias("up", "up") + "/below": "5", "dir/caf\xe9": "6",
	}
	got := contents(t, f, rootKey)
	maps.DeleteFunc(got, func(name, text string) bool { return strings.HasPrefix(name, "twice~") && text == "old" })
	if !maps.Equal(got, want) || len(*warnings) != 1 {
		t.Errorf("got %q\nwant %q\nwarnings %q", got, want, *warnings)
	}
}

func TestFalseClaims(t *testing.T) {
	f, warnings := mount(t, makeZIP(t,
		zip.FileHeader{Name: "huge", Comment: "x", UncompressedSize64: 1 << 30, CompressedSize64: 1},
		zip.FileHeader{Name: "short", Comment: "x", UncompressedSize64: 9, CompressedSize64: 1},
		zip.FileHeader{Name: "crc", Comment: "x", UncompressedSize64: 1, CompressedSize64: 1, CRC32: 1},
		zip.FileHeader{Name: "imploded", Comment: "x", UncompressedSize64: 1, CompressedSize64: 1, Method: 6},
		zip.FileHeader{Name: "good", Comment: "fine"},
	))
	if got, want := contents(t, f, rootKey), (map[string]string{"short": "", "crc": "", "imploded": "", "good": "fine"}); !maps.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	for i, want := range []string{"beyond belief", "shorter than", "checksum", "method 6"} {
		if !strings.Contains((*warnings)[i], want) {
			t.Errorf("got %q, want %q", (*warnings)[i], want)
		}
	}
}

func TestAmigaDescriptions(t *testing.T) {
	when := time.Date(1994, time.April, 29, 18, 30, 0, 0, time.UTC)
	f, _ := mount(t, makeZIP(t, zip.FileHeader{Name: "a", Comment: "note", Modified: when, CreatorVersion: fromAmiga << 8, ExternalAttrs: 0o2114 << 16}))
	if info, _ := f.Stat(rootKey + 1); info.Meta != (vfs.Meta{Protection: 0x43, Date: vfs.DateOf(when), Comment: "note"}) {
		t.Errorf("ZIP: got %+v", info)
	}
	f, err := Open(testenv.Data(t, "lha", "morphos-h1_metadata.lzh"), Options{})
	check(t, err)
	if info, _ := f.Stat(rootKey + 1); info.Name != "metadata.txt" || info.Comment != "This is a comment on the file." {
		t.Errorf("LhA: got %+v", info)
	}
	check(t, f.Close())
}

func TestSeekingInALargeFile(t *testing.T) {
	var data, packed bytes.Buffer
	for i := 0; data.Len() < 2*windowSize+999; i++ {
		fmt.Fprintln(&data, i)
	}
	w := zip.NewWriter(&packed)
	member, err := w.CreateHeader(&zip.FileHeader{Name: "large"})
	check(t, err)
	_, err = member.Write(data.Bytes())
	check(t, err)
	check(t, w.Close())
	f, _ := mount(t, packed.Bytes())
	file, err := f.Open(rootKey + 1)
	check(t, err)
	random, got := rand.New(rand.NewPCG(1, 2)), make([]byte, windowSize/2)
	for range 20 {
		offset := random.IntN(data.Len())
		n, _ := file.ReadAt(got, int64(offset))
		if want := data.Bytes()[offset:min(offset+len(got), data.Len())]; !bytes.Equal(got[:n], want) {
			t.Fatalf("the bytes at %d differ", offset)
		}
	}
}

func FuzzArchive(f *testing.F) {
	f.Add(makeZIP(f, zip.FileHeader{Name: "a/b", Comment: "text", Method: zip.Deflate}, zip.FileHeader{Name: "A/B/"}))
	f.Add([]byte("\x20\x00-lh0-\x00\x00\x00\x00\x00\x00\x00\x00date\x00\x02\x00\x00A\x06\x00\x01abc\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if mounted, err := New(bytes.NewReader(data), int64(len(data)), Options{}); err == nil {
			contents(t, mounted, rootKey)
		}
	})
}
