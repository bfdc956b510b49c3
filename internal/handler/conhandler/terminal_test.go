//go:build unix

package conhandler_test

import (
	"bufio"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/stdio"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestOnATerminal(t *testing.T) {
	user, tty, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	before, err := term.GetState(int(tty.Fd()))
	if err := errors.Join(err, pty.Setsize(user, &pty.Winsize{Rows: 30, Cols: 100})); err != nil {
		t.Fatal(err)
	}

	done := make(chan struct{})
	go func() {
		defer close(done)
		screen := bufio.NewReader(user)
		for _, step := range []struct{ see, press string }{
			{"interactive 1 \x1b[1mcafé\r\n", ""},
			{"size:<9b>1;1;30;100 r.", ""},
			{"idle 1", "\x1b[A"},
			{"key 1\r\nraw:<9b>A.\r\n> ", "äx\x7f\r"},
			{"line:<e4><0a>.\r\nwaiting", "\x03"},
			{"break", "\x03"},
			{"\x1b[0m", ""},
		} {
			for seen := ""; !strings.HasSuffix(seen, step.see); {
				c, _, err := screen.ReadRune()
				seen += string(c)
				if err != nil {
					t.Errorf("saw %q, but not %q", seen, step.see)
					return
				}
			}
			_, _ = user.WriteString(step.press) // the next step shows a failure
		}
	}()

	result := guesttest.Run(t, "testdata/keys", func(c *system.Config) {
		c.Stdin, c.Stdout, c.Stderr = tty, tty, tty
		c.Machine.VirtualClock, c.Breaks = false, make(chan struct{})
	})
	if !errors.Is(result.Err, stdio.ErrInterrupted) {
		t.Errorf("the run ended with %v", result.Err)
	}
	if after, err := term.GetState(int(tty.Fd())); !reflect.DeepEqual(before, after) {
		t.Errorf("the terminal was not restored, %v", err)
	}
	err = tty.Close()
	<-done
	if err := errors.Join(err, user.Close()); err != nil {
		t.Error(err)
	}
}
