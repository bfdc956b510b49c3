package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// makeLhA packs empty files, with headers of level 0.
func makeLhA(paths ...string) []byte {
	var archive []byte
	for _, path := range paths {
		header := slices.Concat([]byte("-lh0-"), make([]byte, 14), []byte{byte(len(path))}, []byte(path), []byte{0, 0})
		var sum byte
		for _, c := range header {
			sum += c
		}
		archive = append(append(archive, byte(len(header)), sum), header...)
	}
	return archive
}

// numbered packs members that hold their place in the archive.
func numbered(t *testing.T, from uint16, paths ...string) []byte {
	t.Helper()
	var headers []zip.FileHeader
	for i, path := range paths {
		headers = append(headers, zip.FileHeader{Name: path, Comment: fmt.Sprint(i), CreatorVersion: from << 8})
	}
	return makeZIP(t, headers...)
}

// foreignNames returns what the aliases below dir stand for.
func foreignNames(f *FS, dir vfs.Key) (found []string) {
	for _, name := range f.tree.names(dir) {
		if foreign, aliased := f.ForeignName(dir, name); aliased {
			found = append(found, foreign)
		}
		found = append(found, foreignNames(f, f.tree.find(dir, name))...)
	}
	return found
}

func TestChangedNamesCanBeLearnt(t *testing.T) {
	long := strings.Repeat("x", vfs.MaxName)
	for _, c := range []struct {
		from        uint16
		paths, want []string
	}{
		{fromUnix, []string{"./a", "b/../c", "café", "e\u0301", "\xe4", long}, nil},
		{fromAmiga, []string{"DH0:c/a", "dh0:C/b"}, nil},
		{fromUnix, []string{"a", "a", "./a"}, []string{"a", "a"}},
		{fromUnix, []string{"a", "A", "A"}, []string{"A", "A"}},
		{fromUnix, []string{"a", "a/b", "a/c"}, []string{"a"}},
		{fromUnix, []string{"dir/a", "DIR/b"}, []string{"DIR"}},
		{fromUnix, []string{"é", "e\u0301"}, []string{"é"}},
		{fromUnix, []string{long + "1", long + "2", "日/記"}, []string{long + "1", long + "2", "日", "記"}},
		{fromUnix, []string{"12:30", "\xe4\n"}, []string{"12:30", "ä\n"}},
		{fromAmiga, []string{"notes/12:30"}, []string{"12:30"}},
	} {
		f, warnings := mount(t, numbered(t, c.from, c.paths...))
		if got := foreignNames(f, rootKey); !slices.Equal(got, c.want) || len(*warnings) > 0 || len(contents(t, f, rootKey)) != len(c.paths) {
			t.Errorf("%q: aliases for %q, want %q; warnings %q", c.paths, got, c.want, *warnings)
		}
	}
}

func TestNoMemberIsLostToAClash(t *testing.T) {
	names := []string{"a", "A", ".", "..", "a:", "é", "e\u0301", "日", strings.Repeat("x", 200)}
	for alias := "A"; len(names) < 20; names = append(names, alias) {
		alias = vfs.Alias(alias, alias)
	}
	random := rand.New(rand.NewPCG(1, 2))
	var paths []string
	for range 2000 { // several batches of the ZIP's list
		path := names[random.IntN(len(names))] + "/" + names[random.IntN(len(names))]
		if strings.Trim(path, "./") != "" {
			paths = append(paths, path)
		}
	}
	f, warnings := mount(t, numbered(t, fromUnix, paths...))
	texts := slices.Compact(slices.Sorted(maps.Values(contents(t, f, rootKey))))
	if len(texts) != len(paths) || len(*warnings) > 0 {
		t.Errorf("%d of %d members are there; warnings %q", len(texts), len(paths), *warnings)
	}
	f, _ = mount(t, makeLhA("a", "a", "A", "a/b"))
	if got := contents(t, f, rootKey); len(got) != 4 || len(foreignNames(f, rootKey)) != 3 {
		t.Errorf("LhA: got %q", got)
	}
}

func TestDepthLimit(t *testing.T) {
	deepest := strings.Repeat("d/", maxDepth)
	paths := []string{deepest + "file", deepest + "d/file", deepest + "e/"}
	for _, data := range [][]byte{numbered(t, fromUnix, paths...), makeLhA(paths...)} {
		f, warnings := mount(t, data)
		got := slices.Collect(maps.Keys(contents(t, f, rootKey)))
		if !slices.Equal(got, paths[:1]) || len(*warnings) != 2 || !strings.Contains((*warnings)[0], "more than 64 folders deep") {
			t.Errorf("%s: got %q, warnings %q", f.Format, got, *warnings)
		}
	}
}

func TestNothingIsCutSilently(t *testing.T) {
	link := zip.FileHeader{Name: "link", Comment: strings.Repeat("x/", 600)}
	link.SetMode(fs.ModeSymlink)
	data := makeZIP(t, link, zip.FileHeader{Name: `folder\`, Comment: "data"}, zip.FileHeader{Name: "last"})
	data[bytes.LastIndex(data, []byte(entrySignature))] = 0
	_, warnings := mount(t, data)
	if got := fmt.Sprint(*warnings); len(*warnings) != 3 || !strings.Contains(got, "1024 bytes at most") ||
		!strings.Contains(got, "4 bytes are left out") || !strings.Contains(got, "damaged or missing") {
		t.Errorf("got %s", got)
	}
}

func TestArchivesShareTheirLimitOfNames(t *testing.T) {
	data := makeLhA("a")
	options := Options{Memory: &Memory{names: maxNames - nodeCost - 1}}
	open := func() (*FS, error) { return New(bytes.NewReader(data), int64(len(data)), options) }
	first, err := open()
	check(t, err)
	if _, err := open(); !errors.Is(err, errTooManyNames) {
		t.Errorf("got %v", err)
	}
	check(t, first.Close())
	_, err = open()
	check(t, err)
}

func TestFilesReadByTurnsShareTheirWindows(t *testing.T) {
	const files, piece = 12, 10000
	data := make([]byte, windowSize+files)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // it cannot fail
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := range files {
		member, err := w.CreateHeader(&zip.FileHeader{Name: fmt.Sprint(i)})
		check(t, err)
		_, err = member.Write(data[i:])
		check(t, err)
	}
	check(t, w.Close())
	f, _ := mount(t, packed.Bytes())
	var open []vfs.File
	for i := range vfs.Key(files) {
		file, err := f.Open(rootKey + 1 + i)
		check(t, err)
		open = append(open, file)
	}
	got := make([]byte, piece)
	for offset := 0; offset < windowSize; offset += piece {
		for i, file := range open {
			n, _ := file.ReadAt(got, int64(offset))
			if !bytes.Equal(got[:n], data[i+offset:min(i+offset+piece, len(data))]) || f.options.Memory.windows > maxWindows {
				t.Fatalf("file %d at %d differs, or %d bytes are too many", i, offset, f.options.Memory.windows)
			}
		}
	}
	for _, file := range open {
		check(t, file.Close())
	}
	if left := f.options.Memory.windows; left != 0 {
		t.Errorf("%d bytes were not given back", left)
	}
}
