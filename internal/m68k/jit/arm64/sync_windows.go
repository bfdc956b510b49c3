//go:build arm64

package arm64

import "golang.org/x/sys/windows"

var flushInstructionCache = windows.NewLazySystemDLL("kernel32.dll").NewProc("FlushInstructionCache")

// syncCode calls FlushInstructionCache, as Windows requires. That cannot fail for
// mapped memory of the calling process.
func syncCode(start, size uintptr) {
	_, _, _ = flushInstructionCache.Call(uintptr(windows.CurrentProcess()), start, size)
}
