package host

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A spelling is one name as each side has it.
//
// A character that the host cannot have where it stands is written as % and two
// hexadecimal digits, as FS-UAE does: the dots of "." and "..", which are
// ordinary names on an Amiga, that of a name that would pass for a side file,
// and what Windows forbids.
type spelling struct {
	amiga, host string
}

const forbiddenOnWindows = `"*<>?\|`

// export returns the spelling of a new object with a valid Amiga name.
func export(name string) spelling {
	return spelling{amiga: vfs.Shorten(name), host: latin1.Decode(escape(name, runtime.GOOS == "windows"))}
}

// importName returns the spelling of an object that the host has.
func importName(hostName string) spelling {
	return spelling{amiga: vfs.ImportName(unescape(hostName)), host: hostName}
}

// Pin returns the name by which the folder itself finds, or makes, exactly the one
// that the host calls hostName. It is for a name that the user has typed.
func (f *FS) Pin(hostName string) string {
	f.pinned = importName(hostName)
	return f.pinned.amiga
}

// spell returns the spelling of a new object in a directory.
func (f *FS) spell(dir vfs.Key, name string) spelling {
	if dir == rootKey && name == f.pinned.amiga {
		return f.pinned
	}
	return export(name)
}

// HostName returns what the host calls a name in dir, or would.
func (f *FS) HostName(dir vfs.Key, name string) string {
	if e, err := f.entry(dir, name); err == nil && e.amiga == name {
		return e.host
	}
	return f.spell(dir, name).host
}

// HasExactly reports whether the host itself finds a name in dir, as it is spelt.
func (f *FS) HasExactly(dir vfs.Key, name string) bool {
	d, err := f.node(dir)
	return err == nil && f.exists(d.join(f.HostName(dir, name)))
}

// ForeignName implements [vfs.Aliaser].
func (f *FS) ForeignName(dir vfs.Key, name string) (foreign string, aliased bool) {
	e, err := f.entry(dir, name)
	if err != nil {
		return "", false
	}
	return e.host, vfs.IsAlias(e.amiga, e.host)
}

func escape(name string, windows bool) string {
	var escaped []byte
	for i := range len(name) {
		switch {
		case mustEscape(name, i, windows):
			if escaped == nil {
				escaped = []byte(name[:i])
			}
			escaped = fmt.Appendf(escaped, "%%%02x", name[i])
		case escaped != nil:
			escaped = append(escaped, name[i])
		}
	}
	if escaped == nil {
		return name
	}
	return string(escaped)
}

func mustEscape(name string, i int, windows bool) bool {
	c, last := name[i], i == len(name)-1
	switch {
	case c == '%':
		_, ambiguous := escapeAt(name, i)
		return ambiguous
	case c == '.' && (name == "." || name == ".." || strings.EqualFold(name[i:], sideSuffix)):
		return true
	}
	return windows && (strings.IndexByte(forbiddenOnWindows, c) >= 0 || last && (c == '.' || c == ' ') || i == 0 && isDeviceName(name))
}

func unescape(hostName string) string {
	if !strings.Contains(hostName, "%") {
		return hostName
	}
	var name []byte
	for i := 0; i < len(hostName); i++ {
		c, ok := escapeAt(hostName, i)
		if ok {
			i += 2
		}
		name = append(name, c)
	}
	return string(name)
}

// escapeAt returns the character at text[i], and whether it is written as an
// escape. Only what escape might write counts, so "a%20b" is left alone.
func escapeAt(text string, i int) (byte, bool) {
	if text[i] == '%' && i+3 <= len(text) {
		if code, err := strconv.ParseUint(text[i+1:i+3], 16, 7); err == nil {
			c, rest := byte(code), text[i+3:]
			if strings.IndexByte(forbiddenOnWindows+"%.", c) >= 0 || c == ' ' && rest == "" || i == 0 && isDeviceName(string(rune(c))+unescape(rest)) {
				return c, true
			}
		}
	}
	return text[i], false
}

// isDeviceName reports whether Windows takes name, in Latin-1 or UTF-8, for a
// device. Amiga disks do have files called AUX.
func isDeviceName(name string) bool {
	stem, _, _ := strings.Cut(name, ".")
	stem = strings.TrimRight(stem, " ")
	if len(stem) < 3 {
		return false
	}
	switch rest := stem[3:]; strings.ToUpper(stem[:3]) {
	case "AUX", "NUL", "PRN":
		return rest == ""
	case "CON":
		return rest == "" || strings.EqualFold(rest, "IN$") || strings.EqualFold(rest, "OUT$")
	case "COM", "LPT":
		if len(rest) == 1 {
			rest = latin1.Decode(rest)
		}
		return utf8.RuneCountInString(rest) == 1 && strings.Contains("123456789¹²³", rest)
	}
	return false
}

// AmigaPath returns the path by which the guest knows what the host has at a clean
// path relative to a mounted folder.
func AmigaPath(relative string) string {
	if relative == "." {
		return ""
	}
	names := strings.Split(filepath.ToSlash(relative), "/")
	for i, name := range names {
		names[i] = importName(name).amiga
	}
	return strings.Join(names, "/")
}
