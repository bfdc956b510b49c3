package vfs

import (
	"fmt"
	"hash/fnv"
	"strings"
	"unicode/utf8"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// ValidName reports whether an object may be given this name.
func ValidName(name string) bool {
	for i := range len(name) {
		if !validChar(rune(name[i])) {
			return false
		}
	}
	return name != ""
}

func validChar(c rune) bool { return ' ' <= c && c <= 0xFF && c != ':' && c != '/' }

// ImportName returns the name under which programs see a file that is called
// foreign outside the Amiga. A name that is not UTF-8 is taken to be Latin-1
// already. Decomposed accents, as macOS writes them, are put together. A name
// that still cannot be spelt, or is too long, gets an alias that is the same in
// every run: "日記.txt" becomes "__~" and eight hexadecimal digits, then ".txt".
func ImportName(foreign string) string {
	if len(foreign) <= MaxName && isPlain(foreign) {
		return foreign
	}
	name := make([]byte, 0, len(foreign))
	lossy := false
	add := func(c rune) {
		if !validChar(c) {
			c, lossy = '_', true
		}
		name = append(name, byte(c))
	}
	if utf8.ValidString(foreign) {
		for _, c := range foreign {
			if !latin1.Compose(name, c) {
				add(c)
			}
		}
	} else {
		for i := range len(foreign) {
			add(rune(foreign[i]))
		}
	}
	if lossy {
		return Alias(string(name), foreign)
	}
	return Shorten(string(name))
}

// ImportLink returns the Amiga path for the target of a Unix link, whose "../" is
// "/" here, and whose root is that of the volume.
func ImportLink(foreign string) string {
	var target strings.Builder
	parts := strings.Split(foreign, "/")
	for i, part := range parts {
		switch {
		case part == "" && i == 0:
			target.WriteString(":")
		case part == "..":
			target.WriteString("/")
		case part != "" && part != ".":
			target.WriteString(ImportName(part))
			if i < len(parts)-1 {
				target.WriteString("/")
			}
		}
	}
	return target.String()
}

// Shorten returns name if it fits a FileInfoBlock, and otherwise an alias that
// does, and that differs for names which only begin alike.
func Shorten(name string) string {
	if len(name) <= MaxName {
		return name
	}
	return Alias(name, latin1.Fold(name))
}

// Alias marks name with a hash of identity, keeping a short extension last.
func Alias(name, identity string) string {
	const longestExtension = 8
	hash := fnv.New32a()
	hash.Write([]byte(identity))
	tail := fmt.Sprintf("~%08x", hash.Sum32())
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && len(name)-dot <= longestExtension {
		name, tail = name[:dot], tail+name[dot:]
	}
	return name[:min(len(name), MaxName-len(tail))] + tail
}

// IsAlias reports whether name has a mark from [Alias] that foreign does not have.
func IsAlias(name, foreign string) bool {
	const markLength = len("~01234567")
	for i := 0; i+markLength <= len(name); i++ {
		mark := name[i : i+markLength]
		if mark[0] == '~' && strings.Trim(mark[1:], "0123456789abcdef") == "" && !strings.Contains(foreign, mark) {
			return true
		}
	}
	return false
}

func isPlain(name string) bool {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf || !validChar(rune(name[i])) {
			return false
		}
	}
	return true
}
