//go:build unix

package shell_test

import (
	"bufio"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"

	"github.com/amigo-runtime/amigo"
)

func TestOnATerminal(t *testing.T) {
	user, tty, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	defer user.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	cmd := amigo.Command(ctx, "")
	cmd.HostDir, cmd.Stdin, cmd.Stdout, cmd.Stderr = t.TempDir(), tty, tty, tty
	if err := os.WriteFile(filepath.Join(cmd.HostDir, "my script"), []byte("Echo one\nEcho two\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() {
		ended <- cmd.Run()
		tty.Close()
	}()

	screen := bufio.NewReader(user)
	for _, step := range []struct{ see, press string }{
		{"1.Work:> ", "Prompt \"%R *`Eval 40 + 2*`> \"\r"},
		{"\n0 42> ", "If WARN\r"},
		{"If must be in a command file\r\n20 42> ", "Ends\t"},
		{"EndShell  EndSkip", "\x18Set interactive on\r"},
		{"\n0 42> ", "exec\t"},
		{"ute ", "my\t"},
		{`script" `, "\r"},
		{"Echo one [Y/n/q] ", "n"},
		{"\r\nEcho two [Y/n/q] ", "y"},
		{"\r\ntwo\r\n0 42> ", "EndCLI\r"},
		{"Process 1 ending", ""},
	} {
		for seen := ""; !strings.HasSuffix(seen, step.see); {
			c, _, err := screen.ReadRune()
			seen += string(c)
			if err != nil {
				t.Fatalf("saw %q, but not %q", seen, step.see)
			}
		}
		_, _ = user.WriteString(step.press) // the next step shows a failure
	}
	if err := <-ended; err != nil {
		t.Error(err)
	}
}
