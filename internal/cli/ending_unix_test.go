//go:build unix

package cli_test

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

var endingSeeds = flag.Int("ending-seeds", 2, "how many workloads each way of ending a run gets")

// An ending is one way for a run to end.
type ending struct {
	name    string
	guest   string // what the program does; see writer.c
	options []string
	signal  syscall.Signal // sent again and again, also while the run saves
	hangUp  bool           // the reader of the outputs leaves; otherwise it stalls
	status  int
}

var endings = []ending{
	{name: "return", guest: "return"},
	{name: "crash", guest: "crash", status: 125},
	{name: "timeout", guest: "wait", options: []string{"--timeout", "2s"}, status: 124},
	{name: "SIGINT", guest: "wait", signal: syscall.SIGINT, status: 130},
	{name: "SIGTERM", guest: "wait", signal: syscall.SIGTERM, status: 143},
	{name: "SIGHUP", guest: "wait", signal: syscall.SIGHUP, status: 129},
	{name: "SIGQUIT", guest: "wait", signal: syscall.SIGQUIT, status: 131},
	{name: "SIGABRT", guest: "wait", signal: syscall.SIGABRT, status: 134},
	{name: "closed output", guest: "print", hangUp: true, status: 141},
	{name: "stalled output and timeout", guest: "print", options: []string{"--timeout", "2s"}, status: 124},
	{name: "stalled output and SIGTERM", guest: "print", signal: syscall.SIGTERM, status: 143},
}

// A target is a file that the program writes, and where its bytes end up.
type target struct {
	amiga  string
	host   string   // a host file, or an image
	create []string // for "amigo disk create"; nil for no image
	inside string   // the file's path in the image
}

var targets = []target{
	{amiga: "Work:plain", host: "plain"},
	{amiga: "LAZY:file", host: "raw.adf", create: []string{}},
	{"DF1:file", "ofs.adf", []string{"--type", "DOS0"}, "file"},
	{"DF2:file", "packed.adz", []string{"--type", "DOS5"}, "file"},
	{"Hard:file", "hard.hdf", []string{"--size", "2M", "--type", "DOS7"}, "file"},
	{"Large:file", "large.hdz", []string{"--size", "10M"}, "file"},
	{"Second:file", "rdb.hdf", []string{"--size", "4M", "--partition", "First:1M", "--partition", "Second"}, "Second:file"},
	{amiga: "PRT:", host: "printed"},
	{amiga: "SER:", host: "sent"},
}

const lazyMountlist = `LAZY: FileSystem = Work:lazyfs
Device = trackdisk.device
Unit = 0
Surfaces = 2
BlocksPerTrack = 11
LowCyl = 0
HighCyl = 79
GlobVec = -1
#
`

func TestEveryEndingKeepsEveryCompletedWrite(t *testing.T) {
	t.Parallel()
	blank := t.TempDir()
	for _, target := range targets {
		if target.create != nil {
			amigoIn(t, blank, append([]string{"disk", "create", target.host}, target.create...)...)
		}
	}
	for _, program := range []string{"writer", "lazyfs"} {
		writeFile(t, filepath.Join(blank, program), readFile(t, filepath.Join("testdata", "programs", program)))
	}
	writeFile(t, filepath.Join(blank, "mountlist"), []byte(lazyMountlist))
	for round := range *endingSeeds {
		var runs sync.WaitGroup // they mostly wait, so all can run at once
		for i, e := range endings {
			seed := round*len(endings) + i
			runs.Go(func() {
				t.Run(fmt.Sprint(e.name, " ", seed), func(t *testing.T) {
					dir := t.TempDir()
					if err := os.CopyFS(dir, os.DirFS(blank)); err != nil {
						t.Fatal(err)
					}
					e.run(t, dir, seed)
					checkWrites(t, dir, e)
				})
			})
		}
		runs.Wait()
	}
}

func (e ending) run(t *testing.T, dir string, seed int) {
	line := fmt.Sprintf("Mount LAZY: FROM mountlist\nwriter %d %d %s", seed, 60+seed*37%200, e.guest)
	args := append([]string{"shell", "--printer", "printed", "--serial", "sent"}, e.options...)
	for _, target := range targets {
		line += " " + target.amiga
		if target.create != nil {
			args = append(args, "-V", target.host)
		}
	}
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute) // only so that a hang is reported
	defer cancel()
	cmd := exec.CommandContext(ctx, "amigo", append(args, "-c", line)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, writer, writer
	if e.signal != 0 && signal.Ignored(e.signal) {
		t.Skip("the signal is ignored, as under nohup")
	}
	if err := errors.Join(cmd.Start(), writer.Close()); err != nil {
		t.Fatal(err)
	}
	said, _ := bufio.NewReader(reader).ReadString('\n') // a run that ends by itself may say nothing
	if e.hangUp {
		reader.Close()
	}
	if e.signal != 0 {
		go func() {
			for cmd.Process.Signal(e.signal) == nil {
				time.Sleep(5 * time.Millisecond)
			}
		}()
	}
	_ = cmd.Wait() // the status tells
	if got := cmd.ProcessState.ExitCode(); got != e.status {
		t.Errorf("status %d, want %d, after %q", got, e.status, said)
	}
}

// checkWrites compares each target with the program's journal.
func checkWrites(t *testing.T, dir string, e ending) {
	journal, _ := os.ReadFile(filepath.Join(dir, "journal"))
	if len(journal) == 0 && e.options != nil {
		t.Skip("the timeout came before the first write")
	}
	for n, target := range targets {
		got, completed := target.contents(t, dir), int(binary.BigEndian.Uint32(journal[4*n:]))
		if len(got) < completed {
			t.Errorf("%s has %d of the %d bytes that were written", target.amiga, len(got), completed)
		}
		for i, c := range got {
			if c != byte('a'+(i+n)%23) {
				t.Errorf("%s is wrong at byte %d", target.amiga, i)
				break
			}
		}
	}
	if left, _ := filepath.Glob(filepath.Join(dir, ".*")); len(left) > 0 { // the pattern is well-formed
		t.Errorf("temporary files are left: %q", left)
	}
}

func (target target) contents(t *testing.T, dir string) []byte {
	if target.inside != "" {
		amigoIn(t, dir, "disk", "check", target.host)
		return amigoIn(t, dir, "disk", "cat", target.host, target.inside)
	}
	data := readFile(t, filepath.Join(dir, target.host))
	if target.create != nil { // see lazyfs.c
		return data[512+4:][:binary.BigEndian.Uint32(data[512:])]
	}
	return data
}

func TestParallelAppendsLoseNoLine(t *testing.T) {
	t.Parallel()
	const runs, lines = 4, 200
	dir := t.TempDir()
	var want []string
	var group sync.WaitGroup
	for run := range runs {
		var script strings.Builder
		for line := range lines {
			log := fmt.Sprint("log", line/10) // so that they also race to make the files
			want = append(want, fmt.Sprintf("%s %d %d", log, run, line))
			fmt.Fprintf(&script, "Echo >>%s %s\n", log, want[len(want)-1])
		}
		group.Go(func() {
			cmd := exec.Command("amigo", "shell", "-c", script.String())
			cmd.Dir = dir
			if said, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("%v: %s", err, said)
			}
		})
	}
	group.Wait()
	var got []string
	for i := range lines / 10 {
		got = append(got, strings.Split(strings.TrimSpace(string(readFile(t, filepath.Join(dir, fmt.Sprint("log", i))))), "\n")...)
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the logs have %d lines of %d, or wrong ones", len(got), len(want))
	}
}

func TestDebugOutputCannotDriveTheTerminal(t *testing.T) {
	t.Parallel()
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	defer screen.Close()
	cmd := exec.Command("amigo", "run", "--trace=OpenLibrary", "testdata/programs/chatter")
	cmd.Stderr = terminal
	if err := errors.Join(cmd.Start(), terminal.Close()); err != nil {
		t.Fatal(err)
	}
	shown, _ := io.ReadAll(screen) // it ends with an error when the terminal is closed
	_ = cmd.Wait()                 // the program crashes, to have its name in a report
	if bytes.Contains(shown, []byte("\x1b]")) || !bytes.Contains(shown, []byte("\x1b[1mbold")) || bytes.Count(shown, []byte("title")) < 4 {
		t.Errorf("the terminal got %q", shown)
	}
}

func amigoIn(t *testing.T, dir string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command("amigo", args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("amigo %s: %v\n%s", strings.Join(args, " "), err, &stderr)
	}
	return out
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}
