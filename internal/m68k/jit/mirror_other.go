//go:build !(linux && amd64)

package jit

import "github.com/amigo-runtime/amigo/internal/mem"

// mirrorEnds reports that the host has no cheap way to provide [ir.Host.Wraps], or
// no addressing mode that would gain by it.
func mirrorEnds(*mem.Space) bool { return false }
