package dos_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/mem"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata").Require(t, &dos.Table)
}

// inside runs f on the first process. An error from f fails the test.
func inside(t *testing.T, f func(d *dos.Library) error, options ...guesttest.Option) guesttest.Result {
	t.Helper()
	return guesttest.Inside(t, func(s *system.System) {
		if err := f(s.DOS); err != nil {
			t.Error(err)
		}
	}, options...)
}

// Whatever mixture of buffered and plain calls is used, a file must act as an
// array of bytes with one position.
func TestBufferingIsInvisible(t *testing.T) {
	inside(t, func(d *dos.Library) error {
		const most = 6000
		r, area := rand.New(rand.NewPCG(1, 2)), d.Exec.MustAlloc(most, 0)
		file, err := d.Open("T:file", abi.MODE_NEWFILE)
		var model []byte
		for step, pos := 0, 0; step < 3000 && err == nil; step++ {
			size := 1 + r.IntN([]int{1, 40, most}[r.IntN(3)])
			data, rest := d.Mem.Bytes(area, uint32(size)), model[pos:min(pos+size, len(model))]
			var got int
			switch op := r.IntN(7); op {
			case 0, 1, 2:
				for i := range data {
					data[i] = byte(r.Uint32())
				}
				switch op {
				case 0:
					_, err = d.Write(file, area, int32(size))
				case 1:
					_, err = d.FWrite(file, area, 1, uint32(size))
				default:
					for _, c := range data {
						_, err = d.FPutC(file, int32(c))
					}
				}
				model = append(model[:pos:pos], append(slices.Clone(data), model[pos+len(rest):]...)...)
				pos += size
				continue
			case 3:
				n, failed := d.Read(file, area, int32(size))
				got, err = int(n), failed
			case 4:
				got = int(d.FRead(file, area, 1, uint32(size)))
			case 5:
				got, _ = io.ReadFull(d.Stream(file), data)
			default:
				target := r.IntN(min(len(model), 20000) + 1)
				if old, err := d.Seek(file, int32(target), abi.OFFSET_BEGINNING); int(old) != pos {
					return fmt.Errorf("step %d: the position was %d, not %d (%w)", step, old, pos, err)
				}
				pos = target
				continue
			}
			if !bytes.Equal(data[:got], rest) {
				return fmt.Errorf("step %d: read %d bytes at %d that differ from the %d written", step, got, pos, len(rest))
			}
			pos += got
		}
		err = cmp.Or(err, d.Close(file))
		if data, _ := d.ReadFile("T:file"); !bytes.Equal(data, model) {
			t.Error("the file differs from what was written")
		}
		return err
	})
}

func TestCommandsSharePipedInput(t *testing.T) {
	piped := func(c *system.Config) { c.Stdin = strings.NewReader("one\ntwo\nthree\n") }
	inside(t, func(d *dos.Library) error {
		var lines []string
		read := func() int32 {
			line, _ := d.Stream(d.Input()).ReadLine()
			lines = append(lines, line)
			return 0
		}
		command, err := d.NewSegment("read", func() int32 {
			_ = d.Flush(d.Input())
			return read()
		})
		read()
		if err == nil {
			_, err = d.RunSegment(command, 0, "arguments\n")
		}
		read()
		if got := strings.Join(lines, ""); got != "one\ntwo\nthree\n" {
			t.Errorf("read %q", got)
		}
		return err
	}, piped)
}

// An echo answers a read when something is written, and so later.
type echo struct{ waiting *dos.Packet }

func (e *echo) Handle(p *dos.Packet) {
	switch p.Action {
	case abi.ACTION_READ:
		e.waiting = p
		return
	case abi.ACTION_WRITE:
		e.waiting.Reply(int32(p.Args[2]), 0)
	}
	p.Reply(abi.DOSTRUE, 0)
}

func TestAnswerMayComeLater(t *testing.T) {
	inside(t, func(d *dos.Library) error {
		port, err := d.StartHandler("echo", func(*dos.Startup) (dos.Handler, error) { return &echo{}, nil })
		if err != nil {
			return err
		}
		_, err = d.StartProcess(dos.ProcessOptions{Priority: -1, Run: func() int32 {
			return d.DoPkt(port, abi.ACTION_WRITE, 0, 0, 42, 0, 0)
		}})
		if got := d.DoPkt(port, abi.ACTION_READ, 0, 0, 0, 0, 0); got != 42 {
			t.Errorf("the read gave %d", got)
		}
		return err
	})
}

func TestMountlist(t *testing.T) {
	const list = `
PLAIN: Handler = L:Probe ; Startup = 7
#
DISK: FileSystem = Probe
      Device = "my.device" ; Unit = 2 ; BlockSize = 1024 ; HighCyl = 79 ; SuperFloppy = 1 ; Activate = 1
#
LOOP: Handler = LOOP:itself
#
WRONG: Handler = x
       Colour = 3
#`
	inside(t, func(d *dos.Library) error {
		var started []string
		d.ProvideHandler("L:probe", func(s *dos.Startup) (dos.Handler, error) {
			node := s.Node.In(d.Mem)
			description := fmt.Sprint(s.Path, node.Startup.Get())
			if s.Path == "DISK:" {
				startup := mem.BRef[abi.FileSysStartupMsg](node.Startup.Get()).In(d.Mem)
				e := startup.Environ.In(d.Mem)
				description = fmt.Sprint(d.Mem.BText(&startup.Device), startup.Unit.Get(), e.SizeBlock.Get(), e.HighCyl.Get(), e.Interleave.Has(abi.ENVF_SUPERFLOPPY))
			}
			started = append(started, description)
			return &echo{}, nil
		})
		err := errors.Join(d.MountFrom(list, "plain"), d.MountFrom(list, "DISK"), d.MountFrom(list, "LOOP"))
		d.IsFileSystem("PLAIN:x")
		d.IsFileSystem("PLAIN:y")
		if want := []string{"my.device2 256 79 true", "PLAIN:x7"}; !slices.Equal(started, want) {
			t.Errorf("started %q, want %q", started, want)
		}
		_, looped := d.HandlerOf("LOOP:")
		got := fmt.Sprint(looped, d.MountFrom(list, "DISK"), d.MountFrom(list, "NONE"), d.MountFrom(list, "WRONG"))
		if want := "device (or volume) is not mounted object already exists object not found line 10: unknown keyword COLOUR"; got != want {
			t.Errorf("the errors are %q", got)
		}
		return err
	})
}

func TestRequesterCanSupplyVolume(t *testing.T) {
	inside(t, func(d *dos.Library) error {
		var asked []string
		d.Requester = func(text string) bool {
			asked = append(asked, text)
			return len(asked) == 1 && d.AssignPath("Found", "RAM:") == nil
		}
		_, err := d.Stat("Found:")
		if _, err := d.Stat("Lost:"); !errors.Is(err, dos.ErrDeviceNotMounted) {
			t.Errorf("a cancelled requester gives %v", err)
		}
		if len(asked) != 2 || !strings.Contains(asked[1], "Lost") || !slices.Equal(d.Exec.Misses(), []exec.Miss{{Kind: "volume", Name: "Lost:"}}) {
			t.Errorf("asked %q, and missed %v", asked, d.Exec.Misses())
		}
		return err
	})
}

func TestStandardAssignsFollowSYS(t *testing.T) {
	dir := t.TempDir()
	if err := errors.Join(os.Mkdir(filepath.Join(dir, "libs"), 0o777), os.Mkdir(filepath.Join(dir, "c"), 0o777)); err != nil {
		t.Fatal(err)
	}
	own := func(c *system.Config) {
		c.Volumes = []config.Volume{{Name: "HD", Path: dir}}
		c.Assigns = []config.Assign{{Name: "SYS", Path: "HD:"}, {Name: "T", Path: ""}, {Name: "t", Path: "RAM:"}}
		c.Dir = "LIBS:"
	}
	inside(t, func(d *dos.Library) error {
		for name, want := range map[string]string{"LIBS": "HD:libs", "C": "HD:c Amigo:C", "S": "Amigo:S", "T": "Work: Ram Disk:"} {
			var paths []string
			for _, lock := range d.AssignLocks(d.EntryNamed(name)) {
				dir, _ := d.PathOf(lock)
				paths = append(paths, dir)
			}
			if got := strings.Join(paths, " "); got != want {
				t.Errorf("%s: is %q, want %q", name, got, want)
			}
		}
		dir, err := d.PathOf(d.GetCurrentDir())
		if dir != "HD:libs" {
			t.Errorf("the current directory is %q", dir)
		}
		return err
	}, own)
}

func BenchmarkCharacters(b *testing.B) {
	guesttest.Inside(b, func(s *system.System) {
		d := s.DOS
		file, _ := d.Open("T:file", abi.MODE_NEWFILE)
		const size = 1 << 20
		b.ResetTimer()
		for done := 0; done < b.N; done += 2 * size {
			for range size {
				_, _ = d.FPutC(file, 'x')
			}
			_, _ = d.Seek(file, 0, abi.OFFSET_BEGINNING)
			for d.FGetC(file) >= 0 {
			}
			_, _ = d.Seek(file, 0, abi.OFFSET_BEGINNING)
		}
	})
}

func TestWorkbenchStart(t *testing.T) {
	inside(t, func(d *dos.Library) error {
		err := cmp.Or(d.WriteFile("T:project", nil), d.RunTool("tool", 0, "T:project", "ENV:"))
		got, _ := d.ReadFile("T:arguments")
		if want := "Work:|tool\nRam Disk:T|project\nRam Disk:ENV|\nWork: 0"; string(got) != want {
			t.Errorf("the tool saw %q", got)
		}
		return err
	}, func(c *system.Config) { c.HostDir = "testdata" })
}
