package exec

import "io"

// debugLine is the debugging output, and the way into the debugger.
type debugLine struct {
	guest

	serial   io.Writer
	debugger func()
}

// RawIOInit has nothing to set up: the debugging output is the host's.
func (dl *debugLine) RawIOInit() {}

// RawMayGetChar returns -1: nothing is ever typed on the debugging line.
func (dl *debugLine) RawMayGetChar() int32 { return -1 }

// RawPutChar writes one character of debugging output. A NUL is left out, since
// RawDoFmt ends with one.
func (dl *debugLine) RawPutChar(c uint8) {
	if c != 0 {
		_, _ = dl.serial.Write([]byte{c}) // the function cannot fail
	}
}

// SetDebugger chooses what [Library.Debug] enters.
func (dl *debugLine) SetDebugger(enter func()) { dl.debugger = enter }

// Debug enters the system debugger. With none connected it returns, as SAD does
// when nobody answers.
func (dl *debugLine) Debug(uint32) {
	if dl.debugger != nil {
		dl.debugger()
	}
}
