package gdb_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/debug/gdb"
	"github.com/amigo-runtime/amigo/internal/debug/report"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

// serve runs a program under the server, and client with the address that it announces.
func serve(t *testing.T, program string, args []string, client func(address string)) guesttest.Result {
	t.Helper()
	notices, stderr := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		lines := bufio.NewScanner(notices)
		for lines.Scan() {
			if _, address, ok := strings.Cut(lines.Text(), "target remote "); ok {
				client(strings.TrimSuffix(address, "'"))
			}
		}
	}()
	defer func() {
		stderr.Close()
		<-done
	}()
	return guesttest.Run(t, program, func(c *system.Config) {
		c.Debug.GDB, c.Stderr, c.Args, c.Machine.VirtualClock = "0", stderr, args, false
	})
}

// session gives gdb commands, each followed by a pattern for what it must print.
func session(t *testing.T, program string, args []string, script ...string) guesttest.Result {
	t.Helper()
	tool := testenv.Tool(t, "gdb-multiarch")
	return serve(t, program, args, func(address string) {
		const mark = "@@@"
		options := []string{"-nx", "-batch", "-ex", "directory testdata", "-ex", "set breakpoint pending on", "-ex", "target remote " + address}
		for i := 0; i < len(script); i += 2 {
			options = append(options, "-ex", "echo "+mark, "-ex", script[i])
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		output, err := exec.CommandContext(ctx, tool, options...).CombinedOutput()
		answers := strings.Split(string(output), mark)[1:]
		if err != nil || len(answers) != len(script)/2 {
			t.Errorf("gdb: %v\n%s", err, output)
			return
		}
		for i, answer := range answers {
			if !regexp.MustCompile("(?s)" + script[2*i+1]).MatchString(answer) {
				t.Errorf("%q printed %q, want %q", script[2*i], answer, script[2*i+1])
			}
		}
	})
}

func TestSourceLevel(t *testing.T) {
	result := session(t, "testdata/target", nil,
		"break area", `target.c, line 11`,
		"continue", `area \(p=0x\w+ <origin>, scale=2\)`,
		"backtrace", `#0  area .*#1  0x\w+ in main \(\) at target.c:20`,
		"step", `12\s+return product \* scale`,
		"print product", `= 12`,
		"print *p", `= {x = 3, y = 4}`,
		"print half", `= 0.5`,
		"print $fp1 = 1.5", `= 1.5`,
		"info threads", `"target".*running.*"helper".*waits.*in helper`,
		"thread apply 2 print $fp - $sp < 100", `= 1`,
		"thread apply 2 print $fp0", `<unavailable>`,
		"set var product = 100", ``,
		"finish", `= 200`,
		"next", `21\s+frame`,
		"next", `22\s+CopyMem`,
		"watch total", `watchpoint`,
		"continue", `Old value = 200\s+New value = 4`,
		"delete", ``,
		"rwatch total", `watchpoint`,
		"continue", `Value = 4.*26`,
		"delete", ``,
		"continue", `exited with code 04`,
	)
	if result.Err != nil || result.Code != 4 {
		t.Errorf("return code %d, %v", result.Code, result.Err)
	}
}

func TestCrashStopsForInspection(t *testing.T) {
	result := session(t, "testdata/target", []string{"crash"},
		"continue", `division by zero.*SIGFPE.*25\s+total /=`,
		"print origin.x", `= 3`,
		"continue", `terminated with signal SIGFPE`,
	)
	if _, crashed := errors.AsType[*report.Crashed](result.Err); !crashed {
		t.Errorf("the outcome is %v", result.Err)
	}
}

func TestLineNumbersAndLaterPrograms(t *testing.T) {
	result := session(t, "testdata/lines", nil,
		"break lines.c:8", `line 8`,
		"break area", `pending`,
		"continue", `8\s+int result`,
		"continue", `area \(p=0x\w+ <origin>, scale=2\)`,
		"kill", `killed`,
	)
	if !errors.Is(result.Err, gdb.ErrKilled) {
		t.Errorf("the outcome is %v", result.Err)
	}
}

func TestContinueAtAnAddress(t *testing.T) {
	serve(t, "testdata/endless", nil, func(address string) {
		conn, err := net.Dial("tcp", address)
		if err != nil {
			t.Error(err)
			return
		}
		defer conn.Close()
		replies, reply := bufio.NewReader(conn), ""
		// Once there are no acknowledgments, checksums do not count.
		for _, packet := range []string{"QStartNoAckMode#b0", "M800,2:4e71#00", "s800#00", "g#00"} {
			fmt.Fprint(conn, "$"+packet)
			reply, _ = replies.ReadString('#')
		}
		if !regexp.MustCompile(`\$\w{136}00000802`).MatchString(reply) {
			t.Errorf("after a NOP at $800 the registers are %s", reply)
		}
		fmt.Fprint(conn, "$k#6b")
	})
}

func TestInterrupt(t *testing.T) {
	for _, args := range [][]string{nil, {"spin"}} {
		result := serve(t, "testdata/endless", args, func(address string) {
			conn, err := net.Dial("tcp", address)
			if err != nil {
				t.Error(err)
				return
			}
			defer conn.Close()
			replies := bufio.NewReader(conn)
			fmt.Fprint(conn, "$c#63")
			time.Sleep(20 * time.Millisecond) // it may also be stopped before it is under way
			fmt.Fprint(conn, "\x03")
			if reply, err := replies.ReadString('#'); !strings.HasPrefix(reply, "+$T02thread:") {
				t.Errorf("got %q, %v", reply, err)
			}
			fmt.Fprint(conn, "$k#6b")
		})
		if !errors.Is(result.Err, gdb.ErrKilled) {
			t.Errorf("the outcome is %v", result.Err)
		}
	}
}

// Bad packets get an error, and a peer that is not gdb is dropped.
func TestBadInput(t *testing.T) {
	result := serve(t, "testdata/target", nil, func(address string) {
		if probe, err := net.Dial("tcp", address); err == nil {
			probe.Close() // the server waits on
		}
		conn, err := net.Dial("tcp", address)
		if err != nil || !strings.HasPrefix(address, "127.0.0.1:") {
			t.Errorf("%s: %v", address, err)
			return
		}
		defer conn.Close()
		exchanges := [][2]string{
			{"$m#00", "-"}, {"$m#6d", "+$E01#a6"}, {"$Pff=00#b9", "+$E01#a6"}, {"$Z9,0,0#4b", "+$#00"},
			{"$vFile:open:2f,0,0#6c", "+$F-1,2#02"}, {"-", "$F-1,2#02"}, {"$M0,2:00#75", "+$E01#a6"},
		}
		for _, exchange := range exchanges {
			fmt.Fprint(conn, exchange[0])
			got := make([]byte, len(exchange[1]))
			if _, err := io.ReadFull(conn, got); err != nil || string(got) != exchange[1] {
				t.Errorf("%s got %s, %v", exchange[0], got, err)
				return
			}
		}
		fmt.Fprint(conn, "POST / HTTP/1.1\r\n\r\n$k#6b")
		if rest, _ := io.ReadAll(conn); len(rest) != 0 {
			t.Errorf("a web request got %q", rest)
		}
	})
	if result.Err != nil || result.Code != 4 {
		t.Errorf("return code %d, %v", result.Code, result.Err)
	}
}
