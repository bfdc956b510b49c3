package jit

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func reserveCode(size int) ([]byte, error) {
	start, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE, windows.PAGE_READONLY)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(unsafe.Add(nil, start)), size), nil
}

func address(pages []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(pages))) }

func releaseCode(memory []byte) error {
	return windows.VirtualFree(address(memory), 0, windows.MEM_RELEASE)
}

func protect(pages []byte, protection uint32) error {
	var old uint32
	return windows.VirtualProtect(address(pages), uintptr(len(pages)), protection, &old)
}

// makeWritable commits the pages too, so that only those in use count against the
// commit limit. Committing a page again leaves its contents alone.
func makeWritable(pages []byte) error {
	if _, err := windows.VirtualAlloc(address(pages), uintptr(len(pages)), windows.MEM_COMMIT, windows.PAGE_READWRITE); err != nil {
		return err
	}
	return protect(pages, windows.PAGE_READWRITE)
}

var flushInstructionCache = windows.NewLazySystemDLL("kernel32.dll").NewProc("FlushInstructionCache")

// makeExecutable also flushes the instruction cache, as Windows requires of every
// program: even one for amd64 may be running on arm64.
func makeExecutable(pages []byte) error {
	if err := protect(pages, windows.PAGE_EXECUTE_READ); err != nil {
		return err
	}
	if ok, _, err := flushInstructionCache.Call(uintptr(windows.CurrentProcess()), address(pages), uintptr(len(pages))); ok == 0 {
		return err
	}
	return nil
}
