package outlet

import (
	"errors"
	"runtime"
	"slices"
	"syscall"
)

// IsBrokenPipe reports whether err says that a pipe has lost its reader, and nothing else.
func IsBrokenPipe(err error) bool {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		return !slices.ContainsFunc(joined.Unwrap(), func(err error) bool { return !IsBrokenPipe(err) })
	}
	if runtime.GOOS != "windows" {
		return errors.Is(err, syscall.EPIPE)
	}
	const brokenPipe, noData, notConnected = 109, 232, 233 // Windows has these in place of EPIPE
	errno, _ := errors.AsType[syscall.Errno](err)
	return errno == brokenPipe || errno == noData || errno == notConnected
}
