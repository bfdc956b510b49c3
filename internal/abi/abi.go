// Package abi declares the structures and constants that Amiga programs see.
//
// A structure is laid over guest memory, so its declaration is its layout. Its
// fields have their C names without the prefix. Constants keep their C names.
package abi

//go:generate go run ./mkconstants
