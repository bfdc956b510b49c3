package jit

import (
	"os"
	"unsafe"
)

// codeSpace is the executable memory. A page is never writable and executable at
// once, which some hosts forbid and the rest are safer without.
type codeSpace struct {
	memory     []byte
	used, kept int
}

const codeAlignment = 64

func (c *codeSpace) open(size int) (err error) {
	if err := mayRunCode(); err != nil {
		return err
	}
	c.memory, err = reserveCode(size)
	return err
}

func (c *codeSpace) close() error {
	memory := c.memory
	if memory == nil {
		return nil
	}
	*c = codeSpace{}
	return releaseCode(memory)
}

func (c *codeSpace) base() uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(c.memory))) }

// next returns the address that the next code will have.
func (c *codeSpace) next() uintptr { return c.base() + uintptr(c.used) }

func (c *codeSpace) free() int { return len(c.memory) - c.used }

func roundUp(n, unit int) int { return (n + unit - 1) &^ (unit - 1) }

// add puts code, which must fit, at the next address, and returns it there.
func (c *codeSpace) add(code []byte) ([]byte, error) {
	page := os.Getpagesize()
	placed := c.memory[c.used : c.used+len(code)]
	pages := c.memory[c.used&^(page-1) : roundUp(c.used+len(code), page)]
	if err := makeWritable(pages); err != nil {
		return nil, err
	}
	copy(placed, code)
	c.used = roundUp(c.used+len(code), codeAlignment)
	return placed, makeExecutable(pages)
}

// keep protects the code so far from reset.
func (c *codeSpace) keep() { c.kept = c.used }

func (c *codeSpace) reset() { c.used = c.kept }
