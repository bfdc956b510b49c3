//go:build arm64

package arm64

import _ "unsafe" // for go:linkname

// syncCode calls sys_icache_invalidate, as Apple requires. It reaches libSystem
// without cgo in the way that golang.org/x/sys/unix does.
func syncCode(start, size uintptr) { libcCall(invalidateAddress, start, size, 0) }

//go:cgo_import_dynamic libc_sys_icache_invalidate sys_icache_invalidate "/usr/lib/libSystem.B.dylib"

// invalidateAddress is set by the linker; see sync_darwin.s.
var invalidateAddress uintptr

//go:linkname libcCall syscall.rawSyscall
func libcCall(function, a1, a2, a3 uintptr) (r1, r2, errno uintptr)
