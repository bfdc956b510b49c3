package cli_test

import (
	"archive/zip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// greedy runs a program that touches all of its memory and then takes all it can
// of some kinds of thing. It fails the test if the host pays more than is promised.
func greedy(t *testing.T, memory int64, kinds string, options ...string) (output string, err error) {
	t.Helper()
	promised := (memory + 128) << 10 // KiB
	args := []string{"run", "--clock", "virtual", "--timeout", "60s", "--memory", fmt.Sprint(memory, "M")}
	cmd := exec.Command("amigo", slices.Concat(args, options, []string{"testdata/programs/greedy"}, strings.Fields(kinds))...)
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	if peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss; peak > promised {
		t.Errorf("%s took %d KiB of the host's memory", kinds, peak)
	}
	return string(out), err
}

func TestEachLimitKeepsTheHostsMemoryBounded(t *testing.T) {
	for _, kinds := range []string{"ram clips pipes", "names", "files", "locks", "tasks", "calls", "code", "scribbles"} {
		if output, err := greedy(t, 16, kinds); err != nil || strings.Contains(output, " 0\n") {
			t.Errorf("%s: %v\n%s", kinds, err, output)
		}
	}
}

func TestFullPipesClipsAndRAMDiskStopNoRun(t *testing.T) {
	for kind, memory := range map[string]int64{"pipe": 2, "dregs": 2, "text": 2, "chunks": 2, "long-names": 128} {
		if output, err := greedy(t, memory, kind); err != nil || strings.Contains(output, " 0\n") {
			t.Errorf("%s: %v\n%s", kind, err, output)
		}
	}
}

// manyZIP makes an archive whose members have their number and then suffix as
// their path, and hold size zeros.
func manyZIP(t *testing.T, members int, suffix string, size int) string {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "many.zip"))
	if err != nil {
		t.Fatal(err)
	}
	w, zeros := zip.NewWriter(file), make([]byte, size)
	method := zip.Store
	if size > 0 {
		method = zip.Deflate
	}
	for i := range members {
		member, err := w.CreateHeader(&zip.FileHeader{Name: fmt.Sprint(i, suffix), Method: method})
		if err == nil {
			_, err = member.Write(zeros)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(w.Close(), file.Close()); err != nil {
		t.Fatal(err)
	}
	return file.Name()
}

func TestArchivesKeepTheHostsMemoryBounded(t *testing.T) {
	deep := manyZIP(t, 8000, strings.Repeat("/d", 63), 0)
	for _, c := range []struct{ archive, kind, want string }{
		{deep, "scan", "scan 16000\n"},
		{manyZIP(t, 80, "", 2<<20), "members", "members 80\n"},
	} {
		if output, err := greedy(t, 2, c.kind, "-V", c.archive); err != nil || output != c.want {
			t.Errorf("%s: %v\n%s", c.kind, err, output)
		}
	}
	if output, err := greedy(t, 2, "scan", "-V", deep, "-V", "more:"+deep); err == nil || !strings.Contains(output, "too many files and folders") {
		t.Errorf("two large archives: %v\n%s", err, output)
	}
}

func TestRunStopsBeforeManyLimitsTogetherTakeTooMuch(t *testing.T) {
	output, err := greedy(t, 16, "clips pipes code calls tasks names files")
	if err == nil || !strings.Contains(output, "amigo: out of memory") {
		t.Errorf("ended with %v:\n%s", err, output)
	}
}
