package jit

import (
	"github.com/amigo-runtime/amigo/internal/m68k/jit/arm64"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

var newBackend = func(host ir.Host) ir.Backend { return arm64.New(host) }
