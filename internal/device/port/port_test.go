package port_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

// peer returns the target of a loopback listener that talks to one caller.
func peer(t *testing.T, talk func(net.Conn)) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan struct{})
	t.Cleanup(func() { listener.Close(); <-done })
	go func() {
		defer close(done)
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			talk(conn)
		}
	}()
	return "tcp:" + listener.Addr().String()
}

func echo(conn net.Conn) { _, _ = io.Copy(conn, conn) }

func TestSerial(t *testing.T) {
	guesttest.Run(t, "testdata/serial", func(c *system.Config) { c.Ports.Serial = peer(t, echo) }).MustPass(t)
}

func TestParallel(t *testing.T) {
	guesttest.Run(t, "testdata/parallel", func(c *system.Config) { c.Ports.Parallel = peer(t, echo) }).MustPass(t)
}

func TestDebugReachesTheLine(t *testing.T) {
	debugger := func(conn net.Conn) {
		prompt := make([]byte, 4)
		if _, err := io.ReadFull(conn, prompt); err != nil || string(prompt) != "SAD?" {
			t.Errorf("the prompt is %q, %v", prompt, err)
		}
		_, _ = io.WriteString(conn, "\xaf\x08\x00\x00\x00\x00after")
		if rest, _ := io.ReadAll(conn); string(rest) != "\x00\x08" {
			t.Errorf("RETURN_TO_SYSTEM was answered with %q", rest)
		}
	}
	guesttest.Run(t, "testdata/debug", func(c *system.Config) { c.Ports.Serial = peer(t, debugger) }).MustPass(t)
}

func TestReadingNothingIsADeadlock(t *testing.T) {
	r := guesttest.Run(t, "testdata/relay")
	if r.Err == nil || !strings.Contains(r.Err.Error(), "deadlock") || strings.Count(r.Stderr, "--serial") != 1 {
		t.Errorf("error %v, stderr %q", r.Err, r.Stderr)
	}
}

type notices chan string

func (n notices) Write(text []byte) (int, error) {
	select {
	case n <- string(text):
	default:
	}
	return len(text), nil
}

func TestTenMiBThroughAPseudoTerminal(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there are no pseudo-terminals")
	}
	sent := make([]byte, 10<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(sent)
	stderr, back := make(notices, 1), make(chan []byte)
	go func() {
		defer close(back)
		words := strings.Fields(<-stderr)
		far, err := os.OpenFile(words[len(words)-1], os.O_RDWR|syscall.O_NOCTTY, 0)
		if err != nil {
			t.Error(err)
			return
		}
		defer far.Close()
		go func() { _, _ = far.Write(sent) }()
		data, _ := io.ReadAll(io.LimitReader(far, int64(len(sent))))
		back <- data
	}()
	guesttest.Run(t, "testdata/relay", func(c *system.Config) { c.Ports.Serial, c.Stderr = "pty", stderr }).MustPass(t)
	if got := <-back; !bytes.Equal(got, sent) {
		t.Errorf("%d bytes came back, and not those sent", len(got))
	}
}
