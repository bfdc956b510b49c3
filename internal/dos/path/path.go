// Package path takes AmigaDOS paths apart and joins them, without asking any
// handler. Strings are Latin-1 bytes.
package path

import "strings"

// Volume splits a path at its first colon, into the name of a device, volume or
// assign and the rest. Without a colon, the whole path is the rest.
func Volume(path string) (volume, rest string, absolute bool) {
	volume, rest, absolute = strings.Cut(path, ":")
	if absolute {
		return volume, rest, true
	}
	return "", path, false
}

// Base returns the last component, as FilePart does.
func Base(path string) string {
	_, rest, _ := Volume(path)
	return rest[strings.LastIndexByte(rest, '/')+1:]
}

// Dir returns all but the last component, as PathPart does. A slash that means
// "parent" stays; one that only separates goes.
func Dir(path string) string {
	dir := path[:len(path)-len(Base(path))]
	if n := len(dir); n > 1 && dir[n-1] == '/' && dir[n-2] != '/' && dir[n-2] != ':' {
		return dir[:n-1]
	}
	return dir
}

// Join returns the path of name as seen from dir, as AddPart does.
func Join(dir, name string) string {
	if volume, _, absolute := Volume(name); absolute {
		if volume == "" {
			volume, _, _ = Volume(dir)
			return volume + name
		}
		return name
	}
	if dir == "" || strings.HasSuffix(dir, ":") || strings.HasSuffix(dir, "/") {
		return dir + name
	}
	return dir + "/" + name
}
