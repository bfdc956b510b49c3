// Package terminal makes the host's terminal behave as the Amiga's console.device:
// it turns Latin-1 and Amiga control sequences into UTF-8 and ANSI, and keys back.
//
// The terminal's settings are left alone until the keyboard is wanted, so a
// program that only prints can run in the background, and takes no typed-ahead keys.
package terminal

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/term"

	"github.com/amigo-runtime/amigo/internal/host/tty"
)

// A Terminal is a display, and perhaps a keyboard. Any goroutine may use it.
type Terminal struct {
	keyboard *os.File
	screen   *os.File
	out      io.Writer

	mutex   sync.Mutex
	encoder encoder
	deliver func(keys []byte)
	early   []byte   // reports made before anyone listened
	undo    []func() // what Close must do, in reverse
	closed  bool

	keys atomic.Pointer[keyReader] // while the keyboard is taken
}

// File returns stream if it is a terminal, and otherwise nil.
func File(stream any) *os.File {
	file, ok := stream.(*os.File)
	if !ok || file == nil {
		return nil
	}
	is := false
	tty.Control(file, func(fd int) { is = term.IsTerminal(fd) })
	if !is {
		return nil
	}
	return file
}

// New returns the terminal with these files, of which keyboard may be nil. What is
// shown is written to out, which must lead to screen.
func New(keyboard, screen *os.File, out io.Writer) *Terminal {
	t := &Terminal{keyboard: keyboard, screen: screen, out: out}
	t.undo = append(t.undo, enableSequences(screen))
	return t
}

// Size returns the size of the display in characters.
func (t *Terminal) Size() (columns, rows int) {
	tty.Control(t.screen, func(fd int) { columns, rows, _ = term.GetSize(fd) })
	if columns <= 0 || rows <= 0 {
		return 80, 24
	}
	return columns, rows
}

// Write shows a program's output.
func (t *Terminal) Write(output []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.closed {
		return 0, os.ErrClosed
	}
	ansi := t.encoder.encode(output)
	for ; t.encoder.sizeRequests > 0; t.encoder.sizeRequests-- {
		columns, rows := t.Size()
		t.report(fmt.Appendf(nil, "\x9b1;1;%d;%d r", rows, columns))
	}
	if _, err := t.out.Write(ansi); err != nil {
		return 0, err
	}
	return len(output), nil
}

// report sends the program a sequence as if it had been typed.
func (t *Terminal) report(sequence []byte) {
	if t.deliver != nil {
		t.deliver(sequence)
	} else {
		t.early = sequence
	}
}

// Listen takes over the keyboard, and calls deliver with what is typed, and with
// nil at its end. Ctrl-C becomes a key like any other.
func (t *Terminal) Listen(deliver func(keys []byte)) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.deliver = deliver
	if t.early != nil {
		deliver(t.early)
	}
	if t.keyboard == nil || t.closed {
		deliver(nil)
		return
	}
	// Signals are watched first: there must be no moment at which one could end
	// the process with the terminal changed.
	t.undo = append(t.undo, t.watchSignals())
	keys := takeKeyboard(t.keyboard)
	t.keys.Store(keys)
	go func() {
		d := decoder{term: os.Getenv("TERM")}
		buffer := make([]byte, 4096)
		for {
			n, err := keys.Read(buffer)
			if decoded := d.decode(buffer[:n]); len(decoded) > 0 {
				deliver(decoded)
			}
			if err != nil {
				deliver(nil)
				return
			}
		}
	}()
}

func (t *Terminal) resized() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.encoder.wantsResize {
		t.report([]byte("\x9b12;0;0;0;0;0;0;0|"))
	}
}

// ReleaseKeyboard puts the keyboard back as it was. Unlike Close it cannot be held
// up by output that nobody reads.
func (t *Terminal) ReleaseKeyboard() {
	if keys := t.keys.Swap(nil); keys != nil {
		keys.release()
	}
}

// Close puts the terminal back as it was. It may be called more than once.
func (t *Terminal) Close() error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.ReleaseKeyboard()
	if t.closed {
		return nil
	}
	t.closed = true
	var err error
	if reset := t.encoder.reset(); reset != "" {
		_, err = io.WriteString(t.out, reset)
	}
	// Windows must get the sequences before it is told to take no more.
	if flusher, ok := t.out.(interface{ Flush() error }); ok && err == nil {
		err = flusher.Flush()
	}
	for _, undo := range slices.Backward(t.undo) {
		undo()
	}
	return err
}
