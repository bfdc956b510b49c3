package terminal

import (
	"io"
	"os"

	"golang.org/x/sys/windows"
)

// enableSequences makes the console interpret ANSI sequences.
func enableSequences(screen *os.File) (undo func()) {
	return changeMode(screen, windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING, 0)
}

// takeKeyboard makes each key arrive at once, unechoed, and as xterm would send it.
func takeKeyboard(file *os.File) (keys io.Reader, restore func()) {
	const cooked = windows.ENABLE_ECHO_INPUT | windows.ENABLE_LINE_INPUT | windows.ENABLE_PROCESSED_INPUT
	return file, changeMode(file, windows.ENABLE_VIRTUAL_TERMINAL_INPUT, cooked)
}

func changeMode(file *os.File, on, off uint32) (undo func()) {
	handle := windows.Handle(file.Fd())
	var old uint32
	if windows.GetConsoleMode(handle, &old) != nil || windows.SetConsoleMode(handle, old&^off|on) != nil {
		return func() {}
	}
	return func() { _ = windows.SetConsoleMode(handle, old) } // the console is gone
}

// watchSignals has nothing to watch: Windows sends none that leave a console behind.
func (t *Terminal) watchSignals() (stop func()) { return func() {} }
