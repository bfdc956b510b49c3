package icon

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// upper changes only the letters of ASCII, as this library always has.
func upper(text string) string {
	chars := []byte(text)
	for i, c := range chars {
		if 'a' <= c && c <= 'z' {
			chars[i] = c - 'a' + 'A'
		}
	}
	return string(chars)
}

// entries yields the strings in an array that ends with NULL.
func (l *Library) entries(array mem.Addr) iter.Seq[mem.Addr] {
	return func(yield func(mem.Addr) bool) {
		for at := array; array != 0 && l.space.Long(at) != 0 && yield(mem.Addr(l.space.Long(at))); at += 4 {
			l.exec.Checkpoint()
		}
	}
}

// ValueOf returns the value of a tool type, if it is the one with a name.
func ValueOf(toolType, name string) (value string, ok bool) {
	if len(toolType) < len(name) || upper(toolType[:len(name)]) != upper(name) {
		return "", false
	}
	if len(toolType) == len(name) {
		return "", true
	}
	return toolType[len(name)+1:], toolType[len(name)] == '=' && name != ""
}

// FindToolType returns the value in the first tool type with a name, or NULL.
func (l *Library) FindToolType(array mem.Addr, name string) mem.Addr {
	for entry := range l.entries(array) {
		toolType := l.space.CString(entry)
		if value, ok := ValueOf(toolType, name); ok {
			return entry + mem.Addr(len(toolType)-len(value))
		}
	}
	return 0
}

// MatchToolValue reports whether value is one of the choices, which bars separate.
func (l *Library) MatchToolValue(choices, value string) bool {
	if value == "" {
		return choices == "" || strings.HasSuffix(choices, "|")
	}
	return slices.Contains(strings.Split(upper(choices), "|"), upper(value))
}

// BumpRevision stores the name for the next copy of a file, and returns buffer.
func (l *Library) BumpRevision(buffer mem.Addr, name string) mem.Addr {
	const longest = 30
	bumped := "Copy_of_" + name
	if rest, ok := strings.CutPrefix(strings.ReplaceAll(upper(name), " ", "_"), "COPY_"); ok {
		afterDigits := strings.TrimLeft(rest, "0123456789")
		digits := rest[:len(rest)-len(afterDigits)]
		if original, ok := strings.CutPrefix(rest, "OF_"); ok {
			bumped = "Copy_2_of_" + name[len(name)-len(original):]
		} else if original, ok := strings.CutPrefix(afterDigits, "_OF_"); ok && digits != "" {
			var number int32
			for _, digit := range digits {
				number = 10*number + digit - '0'
			}
			bumped = fmt.Sprintf("Copy_%d_of_%s", number+1, name[len(name)-len(original):])
		}
	}
	l.space.SetCString(buffer, bumped[:min(len(bumped), longest)])
	return buffer
}
