package host

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

// A folder is a mounted temporary directory, seen from both sides.
type folder struct {
	*FS
	t    *testing.T
	path string
}

func mount(t *testing.T, files ...string) folder {
	f := folder{t: t, path: t.TempDir()}
	for _, name := range files {
		f.put(name, name)
	}
	var err error
	f.FS, err = Open(f.path, Options{Name: "Test", Location: time.UTC})
	f.must(err)
	t.Cleanup(func() { f.must(f.Close()) })
	return f
}

func (f folder) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
	if f.FS != nil {
		f.Refresh() // each step of a test stands for a packet
	}
}

func (f folder) at(name string) string { return filepath.Join(f.path, name) }

func (f folder) put(name, text string) { f.must(os.WriteFile(f.at(name), []byte(text), 0o644)) }

func (f folder) key(name string) vfs.Key {
	f.t.Helper()
	entry, err := f.Lookup(rootKey, name)
	f.must(err)
	return entry.Key
}

func (f folder) info(name string) vfs.Info {
	f.t.Helper()
	info, err := f.Stat(f.key(name))
	f.must(err)
	return info
}

func (f folder) read(name string) string {
	f.t.Helper()
	file, err := f.Open(f.key(name))
	f.must(err)
	data := make([]byte, 300)
	n, _ := file.ReadAt(data, 0)
	f.must(file.Close())
	return string(data[:n])
}

func (f folder) create(name string) {
	f.t.Helper()
	_, file, err := f.Create(rootKey, name)
	f.must(err)
	f.must(file.Close())
}

func (f folder) wantOnHost(want ...string) {
	f.t.Helper()
	entries, err := os.ReadDir(f.path)
	f.must(err)
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if !slices.Equal(got, want) {
		f.t.Errorf("the host has %q, want %q", got, want)
	}
}

func (f folder) wantMissing(name string) {
	f.t.Helper()
	if _, err := f.Lookup(rootKey, name); !errors.Is(err, vfs.ErrNotFound) {
		f.t.Errorf("%q gave %v, want it missing", name, err)
	}
}

func TestEveryHostFileHasAName(t *testing.T) {
	if !hostMindsCase {
		t.Skip("the host cannot have these names side by side")
	}
	long := strings.Repeat("long", 40)
	files := []string{"Makefile", "makefile", "caf\u00e9", "cafe\u0301", "raw\xe4", "日記", "写真", "a:b", "a%20b", "a%3fb", "a?b", long + "1", long + "2"}
	f := mount(t, files...)
	names, err := f.List(rootKey)
	f.must(err)
	var reached []string
	for _, name := range names {
		reached = append(reached, f.read(name))
	}
	slices.Sort(reached)
	slices.Sort(files)
	if !slices.Equal(reached, files) {
		t.Errorf("the names %q lead to %q", names, reached)
	}
	for name, want := range map[string]string{"MAKEFILE": "Makefile", "CAF\xc9": "caf\u00e9", "RAW\xc4": "raw\xe4", "a?b": "a?b", latin1.Fold(long) + "2": long + "2"} {
		if got := f.read(name); got != want {
			t.Errorf("%q leads to %q, want %q", name, got, want)
		}
	}
}

func TestAliasKeepsItsNameWhenMoved(t *testing.T) {
	f := mount(t, "日記")
	dir, err := f.Mkdir(rootKey, "dir")
	f.must(err)
	alias := vfs.ImportName("日記")
	f.must(f.Rename(rootKey, alias, dir, alias))
	_, err = os.Stat(f.at("dir/日記"))
	f.must(err)
}

func TestNamesThatTheHostCannotHave(t *testing.T) {
	f := mount(t)
	for _, name := range []string{".", "..", "%2e", "x.uaem", "\xe4"} {
		f.create(name)
	}
	f.wantOnHost("%252e", "%2e", "%2e%2e", "x%2euaem", "ä")
	if got := escape(`aux.info`, true) + " " + escape(`a\b?.`, true); got != `%61ux.info a%5cb%3f%2e` {
		t.Errorf("on Windows: %s", got)
	}
	for name, isDevice := range map[string]bool{
		"nul .txt": true, "ConIn$": true, "CONOUT$": true, "COM\xb2": true, "lpt9.x": true, "COM10": false, "COM": false, "Console": false,
	} {
		escaped := escape(name, true)
		if back := importName(latin1.Decode(escaped)).amiga; isDevice != (escaped != name) || back != name {
			t.Errorf("on Windows %q is written %q and read %q", name, escaped, back)
		}
	}
}

func FuzzEscape(f *testing.F) {
	for _, name := range []string{"..", "%2e%", "%25", "AUX", "%41UX", "a%20", "x.UAEM", `..\..`, "%4?", "%43on.", "AUX ", "AUX.", "nul.uaem"} {
		f.Add(name, true)
		f.Add(name, false)
	}
	f.Fuzz(func(t *testing.T, name string, windows bool) {
		if escaped := escape(name, windows); vfs.ValidName(name) && unescape(escaped) != name {
			t.Errorf("%q is written %q and read %q", name, escaped, unescape(escaped))
		}
	})
}

func TestHostChangesAreSeen(t *testing.T) {
	f := mount(t, "old", "kind")
	f.wantMissing("new")
	f.put("new", "made")
	f.put("old", "changed")
	if got := f.read("new") + " " + f.read("OLD"); got != "made changed" {
		t.Errorf("read %q", got)
	}

	f.put("Other", "")
	f.must(os.Chtimes(f.path, time.Time{}, time.Unix(1e9, 0)))
	f.key("OTHER")

	// A change by the guest hides one by the host only for a while.
	f.must(f.Remove(rootKey, "new"))
	f.put("Hidden", "")
	f.nodes[rootKey].index.trustedUntil = time.Time{}
	f.key("HIDDEN")

	f.key("kind")
	f.must(errors.Join(os.Remove(f.at("old")), os.Remove(f.at("kind")), os.Mkdir(f.at("kind"), 0o755)))
	f.wantMissing("old")
	if f.info("KIND").Kind != vfs.KindDir {
		t.Error("a file that became a directory is still a file")
	}
}

func TestOwnChangesNeedNoRescan(t *testing.T) {
	f := mount(t)
	f.wantMissing("a")
	index := f.nodes[rootKey].index
	index.trustedUntil = time.Now().Add(time.Hour)
	f.create("a")
	f.wantMissing("b")
	f.must(f.SetMeta(f.key("A"), vfs.Meta{Comment: "note"}))
	f.must(f.Rename(rootKey, "A", rootKey, "b"))
	f.must(f.Remove(rootKey, "B"))
	f.wantMissing("b")
	if f.nodes[rootKey].index != index || len(f.nodes) != 1 {
		t.Errorf("the folder was scanned again, or %d nodes are too many", len(f.nodes))
	}
}

func TestLinksDoNotLeadOut(t *testing.T) {
	testenv.Symlinks(t)
	outside, f := mount(t, "secret"), mount(t, "inside")
	relative, err := filepath.Rel(f.path, outside.path)
	f.must(err)
	f.must(os.Symlink("inside", f.at("near")))
	f.must(os.Symlink(outside.path, f.at("absolute")))
	f.must(os.Symlink(filepath.Join(relative, "secret"), f.at("relative")))
	f.must(os.Symlink(filepath.Join(relative, "secret"), f.at("inside.uaem")))
	if got := f.read("near"); got != "inside" {
		t.Errorf("a link within the folder leads to %q", got)
	}
	for _, name := range []string{"absolute", "relative", "..", "../" + filepath.Base(outside.path)} {
		f.wantMissing(name)
	}
	if _, _, err := f.Create(rootKey, "relative"); !errors.Is(err, vfs.ErrExists) {
		t.Errorf("creating through a link gave %v", err)
	}
	if err := f.Rename(rootKey, "near", rootKey, "relative"); !errors.Is(err, vfs.ErrExists) {
		t.Errorf("renaming onto a link gave %v", err)
	}
	if err := f.SetMeta(f.key("inside"), vfs.Meta{Comment: "note"}); !errors.Is(err, vfs.ErrExists) {
		t.Errorf("a link in the place of a side file gave %v", err)
	}

	// A directory that the guest knows is swapped for a link.
	dir, err := f.Mkdir(rootKey, "dir")
	f.must(errors.Join(err, os.Remove(f.at("dir")), os.Symlink(relative, f.at("dir"))))
	if _, err := f.Lookup(dir, "secret"); err == nil {
		t.Error("a file outside was found")
	}
	if f.Rename(rootKey, "inside", dir, "moved") == nil {
		t.Error("a file was moved outside")
	}
	outside.wantOnHost("secret")
	if got := outside.read("secret"); got != "secret" {
		t.Errorf("the file outside became %q", got)
	}
}

func TestHardLinkThroughASymbolicOne(t *testing.T) {
	testenv.Symlinks(t)
	f := mount(t, "file")
	dir, err := f.Mkdir(rootKey, "dir")
	f.must(err)
	f.must(os.Symlink("../file", f.at("dir/near")))
	near, err := f.Lookup(dir, "near")
	f.must(errors.Join(err, f.Link(rootKey, "hard", near.Key)))
	if got := f.read("hard"); got != "file" {
		t.Errorf("the link leads to %q", got)
	}
}

func TestSideFileOnlyWhenNeeded(t *testing.T) {
	f := mount(t, "file")
	meta := vfs.Meta{Protection: vfs.DenyWrite, Date: vfs.Date{Days: 2922, Minute: 720, Tick: 1502}}
	f.must(f.SetMeta(f.key("file"), meta))
	f.wantOnHost("file")
	stat, err := os.Stat(f.at("file"))
	f.must(err)
	if stat.Mode()&0o222 != 0 || !stat.ModTime().Equal(meta.Date.In(time.UTC)) {
		t.Errorf("the host has %v, %v", stat.Mode(), stat.ModTime())
	}

	f.must(f.SetMeta(f.key("file"), vfs.Meta{Protection: 0x42, Date: meta.Date, Comment: "caf\xe9\n"}))
	text, err := os.ReadFile(f.at("file.uaem"))
	if want := "-s--rw-d 1986-01-01 12:00:30.04 café%0a\n"; string(text) != want || err != nil {
		t.Errorf("the side file is %q, %v; want %q", text, err, want)
	}
	f.wantMissing("file.uaem")
	f.must(f.SetMeta(f.key("file"), vfs.Meta{Date: meta.Date}))
	f.wantOnHost("file")
}

func TestSideFileOfAnEmulator(t *testing.T) {
	f := mount(t, "file")
	f.put("file.uaem", "--parwed 1994-04-29 18:30:00.00 A note\r\n")
	want := vfs.Meta{Protection: 0x30, Date: vfs.Date{Days: 5962, Minute: 1110}, Comment: "A note"}
	if got := f.info("file").Meta; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}

	// A file that is edited on the host must look newer to make.
	edited := time.Now().Add(time.Hour)
	f.must(os.Chtimes(f.at("file"), edited, edited))
	want.Protection, want.Date = 0x20, vfs.DateOf(edited.UTC())
	if got := f.info("file").Meta; got != want {
		t.Errorf("after an edit got %+v, want %+v", got, want)
	}

	f.must(os.Remove(f.at("file")))
	f.wantMissing("file")
	f.create("file")
	f.wantOnHost("file")
}

func TestDirectoryOfOrphanedSideFilesIsEmpty(t *testing.T) {
	f := mount(t)
	f.must(os.Mkdir(f.at("dir"), 0o755))
	f.put("dir/gone.uaem", formatSide(vfs.Meta{}))
	f.put("dir/essay.uaem", "not a side file")
	if err := f.Remove(rootKey, "dir"); !errors.Is(err, vfs.ErrNotEmpty) {
		t.Errorf("with a stranger's file in it: %v", err)
	}
	f.must(os.Remove(f.at("dir/essay.uaem")))
	f.must(f.Remove(rootKey, "dir"))
}

func FuzzSideFile(f *testing.F) {
	f.Add("hsparwed 2001-02-03 04:05:06.78 100%25 %zz\xff")
	f.Fuzz(func(t *testing.T, text string) {
		if meta, ok := parseSide(text); ok {
			if again, _ := parseSide(formatSide(meta)); again != meta {
				t.Errorf("%q is %+v, and once written %+v", text, meta, again)
			}
		}
	})
}
