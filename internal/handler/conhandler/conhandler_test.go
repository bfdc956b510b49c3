package conhandler_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/handler/conhandler"
	"github.com/amigo-runtime/amigo/internal/system"
)

const columns = 20

// A device has its keys typed in advance, and keeps what it is sent.
type device struct {
	strings.Builder
	keys string
}

func (d *device) Listen(deliver func([]byte)) {
	deliver([]byte(d.keys))
	deliver(nil)
}

func (*device) Size() (int, int) { return columns, 5 }

// screen returns what a display would show, with | for the cursor.
func (d *device) screen() string {
	cells, at := []byte(strings.Repeat(" ", 5*columns)), 0
	for text := d.String(); text != ""; text = text[1:] {
		switch text[0] {
		case '\n':
			at += columns - at%columns
		case '\r':
			at -= at % columns
		case 0x9b:
			end, n := strings.IndexAny(text, "ABCDJ"), 0
			_, _ = fmt.Sscanf(text[1:end], "%d", &n) // J has no number
			text = text[end:]
			if text[0] == 'J' {
				copy(cells[at:], strings.Repeat(" ", len(cells)))
			}
			at += n * map[byte]int{'A': -columns, 'B': columns, 'C': 1, 'D': -1}[text[0]]
		default:
			cells[at], at = text[0], at+1
		}
	}
	var rows []string
	for row := range slices.Chunk(cells, columns) {
		if 0 <= at && at < columns {
			row = slices.Insert(slices.Clone(row), at, '|')
		}
		rows, at = append(rows, strings.TrimRight(string(row), " ")), at-columns
	}
	return strings.TrimRight(strings.Join(rows, "\n"), "\n")
}

type session struct {
	*dos.Library
	*device
	file dos.File
}

func typing(t *testing.T, keys string, f func(s session)) {
	t.Helper()
	guesttest.Inside(t, func(s *system.System) {
		d := &device{keys: keys}
		port, _ := s.DOS.StartHandler("TEST", conhandler.New(d).Start)
		file, err := s.DOS.OpenOn(port, "*", abi.MODE_OLDFILE)
		if err != nil {
			t.Error(err)
			return
		}
		f(session{s.DOS, d, file})
	})
}

func (s session) read() string {
	buffer := s.Exec.AllocMem(100, 0)
	n, _ := s.Read(s.file, buffer, 100)
	return string(s.Mem.Bytes(buffer, uint32(n)))
}

func (s session) print(text string) { s.send(abi.ACTION_WRITE, text) }

func (s session) send(action int32, text string) {
	_, _ = s.Send(s.FilePort(s.file), action, 0, uint32(s.Exec.AllocString(text)), uint32(len(text))) // what follows shows a failure
}

func want(t *testing.T, got, want any) {
	t.Helper()
	if got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func TestEditing(t *testing.T) {
	const left, up, down, shiftUp = "\x9bD", "\x9bA", "\x9bB", "\x9bT"
	for keys, lines := range map[string]string{
		"helo" + left + "l\r":                   "hello\n",
		"abc\b\x01\x7fx\x1ay\r":                 "xby\n",
		"one two  \x17three\r":                  "one three\n",
		"abcd" + left + left + "\x0b\x01\x19\r": "cdab\n",
		"abcd" + left + "\x15\rx\x18y\r":        "d\ny\n",
		"a\rb\r" + up + up + up + down + "!\r":  "a\nb\nb!\n",
		"Copy x\rdir\rco" + shiftUp + "\r":      "Copy x\ndir\nCopy x\n",
		"tab\there\x9b3~\r":                     "tab\there\n",
		"no newline\x1cafter the end\r":         "no newline",
		"line\r\x04\x1c":                        "line\n",
	} {
		typing(t, keys, func(s session) {
			var got string
			for line := s.read(); line != ""; line = s.read() {
				got += line
			}
			want(t, got, lines)
		})
	}
}

func TestLineWrapsAndFollowsOutput(t *testing.T) {
	typing(t, "0123456789abcdefghXYZ\b\b\b\b\x01>", func(s session) {
		s.print("1> ")
		want(t, s.WaitForChar(s.file, 1000), false)
		want(t, s.screen(), "1> >|0123456789abcdef\ng")
		s.print("news\n2> ")
		want(t, s.screen(), "1> news\n2> >|0123456789abcdef\ng")
		s.print("\n3> ")
		want(t, s.screen(), "1> news\n2> >0123456789abcdef\ng\n3> >|0123456789abcdef\ng")
	})
}

func TestRawMode(t *testing.T) {
	typing(t, "a\r\x9bA\x03\x06\x1c", func(s session) {
		want(t, s.SetMode(s.file, abi.DOSTRUE), nil)
		var got string
		for keys := s.read(); keys != ""; keys = s.read() {
			got += keys
		}
		want(t, got, s.keys)
		want(t, s.String(), "")
		want(t, s.Exec.SetSignal(0, 0)&abi.SIGBREAKF_CTRL_C != 0, true)
	})
}

func TestBreakKeys(t *testing.T) {
	typing(t, "a\x03\x04\x05\x06b\r", func(s session) {
		const all = abi.SIGBREAKF_CTRL_C | abi.SIGBREAKF_CTRL_D | abi.SIGBREAKF_CTRL_E | abi.SIGBREAKF_CTRL_F
		want(t, s.read(), "ab\n")
		want(t, s.Exec.SetSignal(0, all)&all, uint32(all))
	})
}

func TestCompletion(t *testing.T) {
	typing(t, "di x\x9bD\x9bD\t!\r", func(s session) {
		want(t, s.SetMode(s.file, conhandler.ModeCompleting), nil)
		line, cursor, ok := conhandler.ParseTabReport([]byte(s.read()))
		want(t, fmt.Sprint(line, "/", cursor, ok), "di x/2 true")
		s.send(abi.ACTION_FORCE, "\b\bDir")
		want(t, s.read(), "Dir! x\n")
	})
	typing(t, "ab\x9bA", func(s session) {
		want(t, s.SetMode(s.file, conhandler.ModeMedium), nil)
		want(t, s.read(), "\x9b2;2;3Uab")
	})
}

func TestStackedLines(t *testing.T) {
	typing(t, "typed\r", func(s session) {
		s.send(abi.ACTION_QUEUE, "dropped\n")
		s.send(abi.ACTION_DROP, "")
		s.send(abi.ACTION_QUEUE, "second\n")
		s.send(abi.ACTION_STACK, "first\n")
		want(t, s.WaitForChar(s.file, 0), true)
		want(t, s.IoErr(), int32(2))
		want(t, s.read()+s.read()+s.read(), "first\nsecond\ntyped\n")
		want(t, s.screen(), "typed\n|")
	})
}
