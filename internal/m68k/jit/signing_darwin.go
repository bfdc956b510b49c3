package jit

import (
	"encoding/binary"
	"fmt"
	"os"
	"syscall"
	"unsafe"
)

// mayRunCode asks the kernel how this process is signed.
func mayRunCode() error {
	const opStatus, opEntitlements, blobHeader, longestBlob = 0, 7, 8, 64 << 10
	status, err := csops(opStatus, 4)
	if err != nil {
		return fmt.Errorf("cannot tell how this program is signed: %w", err)
	}
	flags := binary.NativeEndian.Uint32(status)
	if checkSigning(flags, nil) == nil {
		return nil
	}
	blob, _ := csops(opEntitlements, longestBlob) // what cannot be read grants nothing
	return checkSigning(flags, blob[blobHeader:])
}

// csops reaches libSystem without cgo in the way that golang.org/x/sys/unix does.
func csops(operation uintptr, size int) ([]byte, error) {
	answer := make([]byte, size)
	pid := uintptr(os.Getpid())
	_, _, errno := libcCall(csopsAddress, pid, operation, uintptr(unsafe.Pointer(&answer[0])), uintptr(size), 0, 0)
	if errno != 0 {
		return answer, errno
	}
	return answer, nil
}

//go:cgo_import_dynamic libc_csops csops "/usr/lib/libSystem.B.dylib"

// csopsAddress is set by the linker; see signing_darwin.s.
var csopsAddress uintptr

//go:linkname libcCall syscall.syscall6
func libcCall(function, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, errno syscall.Errno)
