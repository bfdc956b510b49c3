//go:build !amd64 && !arm64

package jit

import "github.com/amigo-runtime/amigo/internal/m68k/jit/ir"

// newBackend is nil on a host that has none.
var newBackend func(ir.Host) ir.Backend
