package stream_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/handler/stream"
	"github.com/amigo-runtime/amigo/internal/system"
)

func reading(r io.Reader, virtual bool) guesttest.Option {
	return func(c *system.Config) { c.Stdin, c.Machine.VirtualClock = r, virtual }
}

// read makes one Read of the standard input.
func read(s *system.System, length int32) string {
	buffer := s.Exec.AllocMem(uint32(length), 0)
	n, _ := s.DOS.Read(s.DOS.Input(), buffer, length)
	return string(s.DOS.Mem.Bytes(buffer, uint32(max(n, 0))))
}

func TestBytesPassUnchanged(t *testing.T) {
	var data []byte
	for i := range 5000 {
		data = append(data, byte(i))
	}
	for _, virtual := range []bool{false, true} {
		result := guesttest.Inside(t, func(s *system.System) {
			for text := read(s, 777); text != ""; text = read(s, 777) {
				_, _ = io.WriteString(s.DOS.Stream(s.DOS.Output()), text) // the comparison shows a failure
			}
		}, reading(iotest.HalfReader(bytes.NewReader(data)), virtual))
		if result.Stdout != string(data) {
			t.Errorf("virtual %v: %d bytes came out, and differ", virtual, len(result.Stdout))
		}
	}
}

func TestNoMoreIsTakenThanAsked(t *testing.T) {
	source := strings.NewReader("0123456789")
	guesttest.Inside(t, func(*system.System) {}, reading(iotest.HalfReader(source), false))
	guesttest.Inside(t, func(s *system.System) { read(s, 1) }, reading(iotest.HalfReader(source), false))
	if source.Len() != 9 {
		t.Errorf("%d bytes are left, want 9", source.Len())
	}
}

func TestDialogueOverAPipe(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	guesttest.Inside(t, func(s *system.System) {
		in := s.DOS.Input()
		idle := !s.DOS.WaitForChar(in, 1000)
		_, err := w.WriteString("question")
		got := fmt.Sprint(idle, s.DOS.WaitForChar(in, 60e6), s.DOS.IsInteractive(in), " ", read(s, 100))
		if err := errors.Join(err, w.Close()); got+read(s, 100) != "true true false question" || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
	}, reading(r, false))
}

func TestAbortEndsAReadOnTheVirtualClock(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close()
	result := guesttest.Run(t, "", reading(r, true), func(c *system.Config) {
		c.Func = func(s *system.System) error {
			go func() {
				_, _ = w.Write([]byte("x")) // which shows that the read has begun
				s.Exec.Abort(os.ErrDeadlineExceeded)
			}()
			return fmt.Errorf("read %q", read(s, 2))
		}
	})
	if !errors.Is(result.Err, os.ErrDeadlineExceeded) {
		t.Errorf("the run ended with %v", result.Err)
	}
}

func TestRedirectedFileCanSeek(t *testing.T) {
	guesttest.Inside(t, func(s *system.System) {
		_, err := s.DOS.Seek(s.DOS.Input(), -3, abi.OFFSET_END)
		info, _ := s.DOS.StatFile(s.DOS.Input())
		if got := read(s, 100); got != "789" || info.Size != 10 {
			t.Errorf("read %q of %d bytes, %v", got, info.Size, err)
		}
	}, reading(strings.NewReader("0123456789"), false))
}

func TestConsoleGoesToStandardError(t *testing.T) {
	result := guesttest.Inside(t, func(s *system.System) {
		for _, name := range []string{"*", "CONSOLE:", "CON:0/0/100/100/Title", "RAW:"} {
			if err := s.DOS.WriteFile(name, []byte(name[:1])); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	})
	if result.Stdout != "" || result.Stderr != "*CCR" {
		t.Errorf("stdout %q, stderr %q", result.Stdout, result.Stderr)
	}
}

func TestBatchKeepsOrder(t *testing.T) {
	var batch stream.Batch
	var got, want bytes.Buffer
	writers := []io.Writer{batch.Writer(&got), batch.Writer(&got)}
	for i := range 3000 {
		text := strings.Repeat(fmt.Sprint(i), 1+i%500/499*9000)
		if _, err := io.WriteString(io.MultiWriter(writers[i/7%2], &want), text); err != nil {
			t.Fatal(err)
		}
	}
	if err := batch.Flush(); err != nil || got.String() != want.String() {
		t.Errorf("the output differs, %v", err)
	}
}
