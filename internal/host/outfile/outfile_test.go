package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/amigo-runtime/amigo/internal/testenv"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantOnly checks that a folder has one file, with this text.
func wantOnly(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if string(got) != want || len(entries) != 1 {
		t.Errorf("%s has %q (%v) among %v, want %q alone", path, got, err, entries, want)
	}
}

func TestTargetChangesOnlyAtCommit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(path, []byte("old"), 0o640))
	begin := func() *File {
		f, err := Create(path)
		must(t, err)
		_, err = f.Write([]byte("new"))
		must(t, err)
		return f
	}
	begin().Discard()
	wantOnly(t, path, "old")
	if err := begin().CommitNew(); !errors.Is(err, fs.ErrExist) {
		t.Errorf("CommitNew over a file gave %v", err)
	}
	wantOnly(t, path, "old")
	must(t, begin().Commit())
	wantOnly(t, path, "new")
	if info, err := os.Stat(path); runtime.GOOS != "windows" && (err != nil || info.Mode().Perm() != 0o640) {
		t.Errorf("the permissions were not kept: %v, %v", info, err)
	}
}

func TestWriteFollowsALinkToNothing(t *testing.T) {
	testenv.Symlinks(t)
	link, target := filepath.Join(t.TempDir(), "link"), filepath.Join(t.TempDir(), "target")
	must(t, os.Symlink(target, link))
	if !SameTarget(link, target) || SameTarget(link, target+"2") {
		t.Error("SameTarget does not see through the link")
	}
	must(t, Write(link, []byte("new")))
	wantOnly(t, target, "new")
}

func TestLogKeepsItsOldTextUntilThereIsNew(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	must(t, os.WriteFile(path, []byte("old and long"), 0o666))
	log, err := OpenLog(path)
	must(t, err)
	wantOnly(t, path, "old and long")
	_, err = log.Write([]byte("new"))
	must(t, err)
	if got, err := os.ReadFile(path); string(got) != "new" {
		t.Errorf("while it grows the log has %q, %v", got, err)
	}
	must(t, log.Commit())
	wantOnly(t, path, "new")
}

func TestTwoRunsMayShareAnOutput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	var runs [2]Set
	for i := range runs {
		output, err := runs[i].Open("the output", path, AtEnd, nil)
		must(t, err)
		_, err = fmt.Fprint(output, "run ", i)
		must(t, err)
	}
	must(t, errors.Join(runs[0].Close(true)...))
	must(t, errors.Join(runs[1].Close(true)...))
	wantOnly(t, path, "run 1")
}
