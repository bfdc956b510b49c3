// Package dos is dos.library: files, locks, processes, the device list, the
// loader, and the packets that join them to handlers.
//
// Its methods serve 68k programs, through the generated glue, and Go callers
// such as the Shell's commands. Either way they act for the running process.
// A failure is returned as an [Error], or an error that wraps one.
//
// A file system or other handler written in Go implements [Handler].
package dos
