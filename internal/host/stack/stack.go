// Package stack lets a goroutine take its stack in one step.
package stack

// Reserve grows the caller's stack to 32 KiB while it is still shallow. Left to
// itself, Go doubles it several times, and each time pages in the tables of every
// function on it. That was one in twenty of the page faults of a short run.
func Reserve() { deep(0) }

//go:noinline
func deep(i int) byte {
	if i == 0 {
		return 0 // so the frame is there, but never touched
	}
	var frame [20 << 10]byte
	frame[i] = 1
	return frame[i/2]
}
