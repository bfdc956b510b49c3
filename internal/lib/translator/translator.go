// Package translator is translator.library.
package translator

//go:generate go run ../../abi/mkglue -module translator.library -type Library

import (
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/speech/english"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Library is translator.library.
type Library struct{ exec *exec.Library }

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 37, Revision: 1,
		New: func(exec.LibraryRef) glue.Module { return &Library{e} },
	}
}

// Translate turns English into a C string of phonemes, and returns 0. If the
// buffer is too small it stops before a word, and returns that word's offset,
// negated; or -1 for the very first, as 0 would mean success.
func (l *Library) Translate(input mem.Addr, length int32, buffer mem.Addr, size int32) int32 {
	space := l.exec.Space()
	text := space.Bytes(input, uint32(max(length, 0)))
	if size > 0 {
		space.SetCString(buffer, "")
	}
	for at, room := 0, int(size); at < len(text) && text[at] != 0; {
		l.exec.Checkpoint()
		phonemes, used := english.Next(text[at:])
		if len(phonemes) >= room {
			return -int32(max(at, 1))
		}
		space.SetCString(buffer, phonemes)
		buffer += mem.Addr(len(phonemes))
		at, room = at+used, room-len(phonemes)
	}
	return 0
}
