//go:build !darwin

package jit

// mayRunCode has nothing to ask: other hosts refuse executable memory with an error.
func mayRunCode() error { return nil }
