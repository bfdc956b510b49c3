package conhandler

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// The most that is kept of keys that no program reads, and of stacked lines.
const (
	typeAhead    = 1 << 20
	mostInjected = 1 << 20
)

// A line is what one read returns at most. An empty one is an end of file.
type line struct {
	text     []byte
	injected bool // by ACTION_STACK or ACTION_QUEUE
}

func (c *Console) read(p *dos.Packet) (int32, error) {
	if p.Action == abi.ACTION_READ {
		if handler.Length(p) == 0 {
			return 0, nil
		}
		c.reader, c.interrupted = mem.Ref[abi.MsgPort](p.Port), false
	}
	c.listen()
	c.readers.Add(p)
	c.serve()
	return 0, handler.ErrKept
}

func (c *Console) listen() {
	if !c.listening {
		c.listening = true
		c.device.Listen(func(keys []byte) { c.exec.Post(func() { c.receive(keys) }) })
	}
}

func (c *Console) setMode(mode int32) {
	c.mode = mode
	if mode == ModeRaw {
		c.listen()
		c.resume()
		c.typed = append(c.editor.abandon(), c.typed...)
	}
	c.serve()
}

// receive takes keys from the device. Only those that control programs act at
// once. The rest wait for a reader, so that they are echoed after its prompt, and
// mean what its mode says.
func (c *Console) receive(keys []byte) {
	if keys == nil {
		c.ended = true
		c.resume()
	}
	for _, key := range keys {
		if key < ' ' {
			c.serve() // what a control key means depends on the keys before it
		}
		if !c.control(key) && len(c.typed) < typeAhead {
			c.typed = append(c.typed, key)
		}
	}
	c.serve()
}

// control acts on a key that controls programs, and reports whether that used it up.
func (c *Console) control(key byte) bool {
	cooked := c.mode != ModeRaw
	switch {
	case key == ctrl('C') && c.mode == ModeCompleting && c.readers.First() != nil:
		c.lines = append(c.lines, line{text: c.editor.cancel()})
	case key == ctrl('D') && cooked && c.window == nil && c.readers.First() != nil && c.editor.empty():
		// Not the Amiga's meaning, but what everyone at a terminal expects.
		c.lines = append(c.lines, line{})
	case ctrl('C') <= key && key <= ctrl('F'):
		c.sendBreak(key)
		return cooked // editors read these keys
	case key == ctrl('S') && cooked:
		if c.release == nil {
			c.release = func() {}
			if c.window == nil {
				c.release = c.exec.Expect()
			}
		}
	case key == ctrl('Q') && cooked:
		c.resume()
	default:
		return false
	}
	return true
}

func (c *Console) sendBreak(key byte) {
	if key == ctrl('C') {
		if c.interrupted && c.Interrupt != nil {
			c.Interrupt()
		}
		c.interrupted = true
		c.resume()
	}
	for _, port := range [...]mem.Ref[abi.MsgPort]{c.reader, c.writer} {
		if task := port.In(c.mem).SigTask.Get(); port != 0 && c.exec.IsTask(task) {
			c.exec.Signal(task, abi.SIGBREAKF_CTRL_C<<(key-ctrl('C')))
		}
	}
}

// resume ends the pause of Ctrl-S.
func (c *Console) resume() {
	if c.release == nil {
		return
	}
	c.release()
	for _, p := range c.held {
		c.show(p)
	}
	c.release, c.held = nil, nil
}

// serve works through the keys and lines for as long as a program waits for them.
func (c *Console) serve() {
	for c.readers.Waiting() {
		switch reading := c.readers.First() != nil; {
		case len(c.lines) > 0 && reading:
			first := &c.lines[0]
			first.text = first.text[c.readers.Answer(first.text):]
			if len(first.text) == 0 {
				c.lines = c.lines[1:]
			}
		case len(c.lines) > 0:
			c.readers.Announce(len(c.lines))
		case len(c.typed) > 0 && c.mode != ModeRaw:
			c.typed = c.edit(c.typed)
		case len(c.typed) > 0 && reading:
			c.typed = c.typed[c.readers.Answer(c.typed):]
		case len(c.typed) > 0:
			c.readers.Announce(0)
		case c.ended && reading:
			c.readers.Answer(nil)
		default:
			return
		}
	}
}

// edit gives the first of some keys to the editor, and returns the rest.
func (c *Console) edit(keys []byte) []byte {
	key, rest := cutKey(keys)
	if code := reportCode(key, c.mode); code != 0 {
		e := &c.editor
		c.lines = append(c.lines, line{text: fmt.Appendf(nil, "\x9b%d;%d;%dU%s", code, len(e.text), e.cursor+1, e.text)})
		return rest
	}
	if text, complete := c.editor.press(key); complete {
		if len(text) > 0 {
			c.lines = append(c.lines, line{text: text})
		}
		if key == keyEndOfFile {
			c.lines = append(c.lines, line{})
		}
	}
	return rest
}

// reportCode returns the number of the TAB report for key, or 0 if it has none.
func reportCode(key string, mode int32) int {
	switch {
	case mode != ModeMedium && mode != ModeCompleting:
		return 0
	case key == keyTab:
		return 12
	case key == keyShiftTab:
		return 13
	case mode == ModeCompleting:
		return 0
	}
	return max(slices.Index([]string{2: keyUp, keyDown, keyShiftUp, keyShiftDown, keySearch, 10: keyRewind}, key), 0)
}

// ParseTabReport takes apart what a read returns for Tab in [ModeCompleting]: the
// line so far, which is still being edited, and how much of it is before the cursor.
func ParseTabReport(data []byte) (line string, cursor int, ok bool) {
	var code, length int
	head, text, found := bytes.Cut(data, []byte("U"))
	if !found || !bytes.HasPrefix(head, []byte(csi)) {
		return "", 0, false
	}
	if _, err := fmt.Sscanf(string(head[1:]), "%d;%d;%d", &code, &length, &cursor); err != nil {
		return "", 0, false
	}
	return string(text), min(max(cursor-1, 0), len(text)), true
}

// force types keys for a program. They go before any that the user typed ahead,
// which were meant to follow the completion.
func (c *Console) force(p *dos.Packet) (int32, error) {
	keys := handler.Data(c.mem, p)
	if len(c.typed)+len(keys) > typeAhead {
		return 0, dos.ErrNoFreeStore
	}
	c.typed = slices.Concat(keys, c.typed)
	c.serve()
	return int32(len(keys)), nil
}

// inject does ACTION_STACK and ACTION_QUEUE.
func (c *Console) inject(p *dos.Packet) (int32, error) {
	const perLine = 64
	text := handler.Data(c.mem, p)
	size := len(text)
	for _, l := range c.lines {
		size += perLine + len(l.text)
	}
	if size > mostInjected {
		return 0, dos.ErrNoFreeStore
	}
	at := len(c.lines)
	if p.Action == abi.ACTION_STACK {
		at = 0
	}
	if len(text) > 0 {
		c.lines = slices.Insert(c.lines, at, line{text: bytes.Clone(text), injected: true})
		c.serve()
	}
	return int32(len(text)), nil
}

func (c *Console) drop(*dos.Packet) (int32, error) {
	c.lines = slices.DeleteFunc(c.lines, func(l line) bool { return l.injected })
	return abi.DOSTRUE, nil
}
