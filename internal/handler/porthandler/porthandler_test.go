package porthandler_test

import (
	"bufio"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestHandlers(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	heard := make(chan string, 1)
	go func() {
		var all strings.Builder
		defer func() { heard <- all.String() }()
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer conn.Close()
		lines := bufio.NewReader(io.TeeReader(conn, &all))
		for _, answer := range []string{"pong\n", "Ayx\x7f\x1b[Dm\r"} {
			_, _ = lines.ReadString('\n')
			_, _ = io.WriteString(conn, answer)
		}
		_, _ = io.Copy(io.Discard, lines)
	}()

	dir := t.TempDir()
	ports := config.Ports{Serial: "tcp:" + listener.Addr().String(), Parallel: filepath.Join(dir, "par"), Printer: filepath.Join(dir, "prt")}
	guesttest.Run(t, "testdata/ports", func(c *system.Config) { c.Ports = ports }).MustPass(t)
	if got := <-heard; !strings.HasPrefix(got, "ping\n\x1b[1mname\r\nA") {
		t.Errorf("the serial peer got %q", got)
	}
	for path, want := range map[string]string{ports.Parallel: "parallel\n", ports.Printer: "printer\n\x1b[1m"} {
		if got, _ := os.ReadFile(path); string(got) != want {
			t.Errorf("%s has %q, want %q", filepath.Base(path), got, want)
		}
	}
}
