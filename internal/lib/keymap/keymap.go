// Package keymap is keymap.library, which turns keys into text and back, and
// keymap.resource, which lists the keymaps that are loaded.
package keymap

//go:generate go run ../../abi/mkglue -module keymap.library

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Ref is the address of a keymap. Where one is taken, 0 is the default.
type Ref = mem.Ref[abi.KeyMap]

// Library is keymap.library.
type Library struct {
	exec    *exec.Library
	space   *mem.Space
	builtin mem.Ref[abi.KeyMapNode]
	current Ref
}

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 4,
		New: func(exec.LibraryRef) glue.Module {
			k := &Library{exec: e, space: e.Space(), builtin: newUSA(e)}
			k.current = mem.RefOf(k.space, &k.builtin.In(k.space).KeyMap)
			return k
		},
	}
}

// Resource describes keymap.resource to exec.
func Resource(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &glue.Table{Name: "keymap.resource"},
		New: func(base exec.LibraryRef) glue.Module {
			list := &mem.Ref[abi.KeyMapResource](base).In(e.Space()).List
			abi.NewList(e.Space(), list)
			abi.AddTail(e.Space(), list, Open(e).builtin)
			return noFunctions{}
		},
	}
}

type noFunctions struct{}

func (noFunctions) Dispatch(int, *m68k.CPU) bool { return false }

// Open returns the machine's keymap.library.
func Open(e *exec.Library) *Library { return exec.Instance[*Library](e, Table.Name) }

// SetKeyMapDefault makes keyMap the default. It is not copied.
func (k *Library) SetKeyMapDefault(keyMap Ref) { k.current = keyMap }

// AskKeyMapDefault returns the default keymap.
func (k *Library) AskKeyMapDefault() Ref { return k.current }

// MapRawKey stores the text of an event and returns its length, or -1 if it is
// longer than size.
func (k *Library) MapRawKey(event mem.Ref[abi.InputEvent], buffer mem.Addr, size int16, keyMap Ref) int32 {
	text := k.Text(event.In(k.space), keyMap)
	if len(text) > max(int(size), 0) {
		return -1
	}
	k.space.Write(buffer, []byte(text))
	return int32(len(text))
}

// MapANSI stores the pairs of code and qualifier that type count characters, and
// returns their number: 0 if the keymap lacks a character, -1 if there are more
// than room.
func (k *Library) MapANSI(chars mem.Addr, count int32, buffer mem.Addr, room int32, keyMap Ref) int32 {
	text, stored := k.space.Bytes(chars, uint32(max(count, 0))), int32(0)
	for len(text) > 0 {
		k.exec.Checkpoint()
		if stored >= room {
			return -1
		}
		strokes, length := k.layout(keyMap).spell(text, false)
		if length == 0 {
			return 0
		}
		if int32(len(strokes)) > room-stored {
			return -1
		}
		for _, stroke := range strokes {
			k.space.Write(buffer+mem.Addr(2*stored), []byte{stroke.Code, stroke.Qualifier})
			stored++
		}
		text = text[length:]
	}
	return stored
}

// Text returns the Latin-1 text of an event, which is empty unless a key that
// has some went down.
func (k *Library) Text(event *abi.InputEvent, keyMap Ref) string {
	code, qualifier, l := event.Code.Get(), event.Qualifier.Get(), k.layout(keyMap)
	if event.Class != abi.IECLASS_RAWKEY || code >= keyCount {
		return ""
	}
	if qualifier&abi.IEQUALIFIER_REPEAT != 0 && !l.key(uint8(code)).repeatable {
		return ""
	}
	// A key event has the two keys before it in place of a position.
	last, earlier := Stroke{Code: event.X[0], Qualifier: event.X[1]}, Stroke{Code: event.Y[0], Qualifier: event.Y[1]}
	return l.text(Stroke{Code: uint8(code), Qualifier: uint8(qualifier)}, l.accent(earlier, last))
}

// Strokes returns how a person would type a character with the default keymap,
// or nil if it cannot be done.
func (k *Library) Strokes(char byte) []Stroke {
	strokes, _ := k.layout(0).spell([]byte{char}, true)
	return strokes
}

func (k *Library) layout(keyMap Ref) layout {
	if keyMap == 0 {
		keyMap = k.current
	}
	return layout{k.space, keyMap.In(k.space)}
}
