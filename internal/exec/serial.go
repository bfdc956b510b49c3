package exec

// RawIOInit has nothing to set up: the debugging output is the host's.
func (e *Library) RawIOInit() {}

// RawMayGetChar returns -1: nothing is ever typed on the debugging line.
func (e *Library) RawMayGetChar() int32 { return -1 }

// RawPutChar writes one character of debugging output. A NUL is left out, since
// RawDoFmt ends with one.
func (e *Library) RawPutChar(c uint8) {
	if c != 0 {
		_, _ = e.config.Serial.Write([]byte{c}) // the function cannot fail
	}
}

// SetDebugger chooses what [Library.Debug] enters.
func (e *Library) SetDebugger(enter func()) { e.debugger = enter }

// Debug enters the system debugger. With none connected it returns, as SAD does
// when nobody answers.
func (e *Library) Debug(uint32) {
	if e.debugger != nil {
		e.debugger()
	}
}
