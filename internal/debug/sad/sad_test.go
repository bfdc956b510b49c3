package sad_test

import (
	"encoding/binary"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/system"
)

// A debugger is the other end of the line.
type debugger struct {
	*testing.T
	line net.Conn
}

// start runs the program, and returns the debugger and a way to wait for the end.
func start(t *testing.T, model m68k.Model, timeout time.Duration) (debugger, func() (int, error)) {
	t.Helper()
	var config system.Config
	config.Machine.CPU, config.Program = int(model), "testdata/enter"
	s, err := system.New(config)
	if err != nil {
		t.Fatal(err)
	}
	near, far := net.Pipe()
	s.Tools.AttachSAD(far).Timeout = timeout
	var code int
	done := make(chan struct{})
	go func() {
		defer close(done)
		result := s.Run(t.Context())
		code, err = result.Code, errors.Join(result.Err, result.Lost, far.Close())
	}()
	wait := func() (int, error) { <-done; return code, err }
	t.Cleanup(func() { near.Close(); <-done })
	return debugger{t, near}, wait
}

func long(values ...uint32) string {
	var data []byte
	for _, value := range values {
		data = binary.BigEndian.AppendUint32(data, value)
	}
	return string(data)
}

func (d debugger) send(data string) {
	d.Helper()
	if _, err := io.WriteString(d.line, data); err != nil {
		d.Fatal(err)
	}
}

func (d debugger) read(n int) string {
	d.Helper()
	data := make([]byte, n)
	if _, err := io.ReadFull(d.line, data); err != nil {
		d.Fatal(err)
	}
	return string(data)
}

func (d debugger) expect(want string) {
	d.Helper()
	if got := d.read(len(want)); got != want {
		d.Fatalf("got %q, want %q", got, want)
	}
}

// begin waits for a prompt, sends a command, and expects it to be acknowledged.
func (d debugger) begin(prompt, command string) {
	d.Helper()
	d.expect(prompt)
	d.send("\xaf" + command)
	d.expect("\x00" + command[:1])
}

// do carries out a command, and expects its result.
func (d debugger) do(command, result string) {
	d.Helper()
	d.begin("SAD?", command)
	d.expect("\x1f" + command[:1] + result)
}

func (d debugger) ask(command string) uint32 {
	d.Helper()
	d.do(command, "")
	return binary.BigEndian.Uint32([]byte(d.read(4)))
}

// Offsets in the context frame.
const frameExecBase, frameD2, framePC = 8, 24, 82

const leave = "\x08\x00\x00\x00\x00"

func TestMemoryAndCalls(t *testing.T) {
	d, wait := start(t, m68k.M68020, time.Minute)
	block := d.ask("\x0a" + long(64, 0))
	d.do("\x03"+long(block, 0x11223344), "")
	d.do("\x02"+long(block)+"\xaa\xbb", "")
	d.do("\x01"+long(block+3)+"\xcc", "")
	d.do("\x06"+long(block), "\xaa\xbb\x33\xcc")
	d.do("\x05"+long(block+2), "\x33\xcc")
	d.do("\x04"+long(block+1), "\xbb")

	frame := d.ask("\x09")
	d.do("\x06"+long(frame+frameD2), long(7))
	d.do("\x06"+long(frame+frameExecBase), long(d.ask("\x06"+long(4))))

	code := "\x23\xfc" + long(40, frame+frameD2) + "\x4e\x75" // move.l #40,frame's d2; rts
	d.begin("SAD?", "\x0e"+long(block, uint32(len(code))))
	d.send(code)
	d.expect("\x1f\x0e")
	d.do("\x0f"+long(block, uint32(len(code))), code)
	d.do("\x07"+long(block), "")
	d.do("\x0b"+long(block), "")

	d.expect("SAD?")
	d.send("noise\xaf\x00\xaf\x08" + long(1)) // NOP has no answer, nor has a return with the wrong data
	d.begin("SAD?", leave)
	if code, err := wait(); code != 42 || err != nil {
		t.Errorf("return code %d, %v", code, err)
	}
}

func TestSingleStep(t *testing.T) {
	for _, model := range []m68k.Model{m68k.M68000, m68k.M68020} {
		d, wait := start(t, model, time.Minute)
		vector := d.ask("\x0c")
		for d2 := uint32(8); d2 <= 9; d2++ {
			d.begin("SAD?", leave)
			d.do("\x06"+long(d.ask("\x09")+frameD2), long(d2))
		}
		d.do("\x0d"+long(vector), "")
		d.begin("SAD?", leave)
		if code, err := wait(); code != 9 || err != nil {
			t.Errorf("%d: return code %d, %v", model, code, err)
		}
	}
}

func TestDeadEnd(t *testing.T) {
	d, wait := start(t, m68k.M68020, time.Minute)
	pc := d.ask("\x06" + long(d.ask("\x09")+framePC))
	d.do("\x02"+long(pc)+"\x4a\xfc", "") // illegal
	d.begin("SAD?", leave)
	d.begin("SAD!", leave)
	if _, err := wait(); err == nil || !strings.HasPrefix(err.Error(), "illegal instruction") {
		t.Errorf("the outcome is %v", err)
	}
}

func TestReset(t *testing.T) {
	d, wait := start(t, m68k.M68020, time.Minute)
	d.begin("SAD?", "\x10\xff\xff\xff\xff")
	if _, err := wait(); !errors.Is(err, exec.ErrReboot) {
		t.Errorf("the outcome is %v", err)
	}
}

func TestNobodyAnswers(t *testing.T) {
	d, wait := start(t, m68k.M68020, time.Millisecond)
	if heard, _ := io.ReadAll(d.line); string(heard) != strings.Repeat("SAD?", 10) {
		t.Errorf("heard %q", heard)
	}
	if code, err := wait(); code != 9 || err != nil {
		t.Errorf("return code %d, %v", code, err)
	}
}
