// Package project reads amigo.toml, the file that sets a tool chain up once
// for a folder and all the folders below it.
package project

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/amigo-runtime/amigo/internal/format/text"
)

// FileName is the name of a project file.
const FileName = "amigo.toml"

// File is the contents of a project file. Values are spelled as on the command
// line; those that the file leaves out are empty.
type File struct {
	CPU, Memory, Stack string
	Path               []string
	Volumes            []Entry // host paths, absolute, each with its ",ro" if any
	Assigns            []Entry // see InOrderOfUse
	Variables          []Entry
}

// Entry gives a name a value.
type Entry struct{ Name, Value string }

// Find returns the project file in dir or the nearest folder above it, or ""
// if there is none.
func Find(dir string) (string, error) {
	for {
		name := filepath.Join(dir, FileName)
		if info, err := os.Stat(name); err == nil && !info.IsDir() {
			if planted(name, info) {
				return "", fmt.Errorf("%s belongs to another user, in a folder that all can write to", name)
			}
			return name, nil
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", nil
		}
		dir = parent
	}
}

// Read reads the project file at name.
func Read(name string) (*File, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(filepath.Dir(name))
	if err != nil {
		return nil, err
	}
	file, err := parse(data, dir)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return file, nil
}

func parse(data []byte, dir string) (*File, error) {
	content, err := text.UTF8(data)
	if err != nil {
		return nil, err
	}
	if isUTF16 := bytes.IndexByte(data, 0) >= 0; !isUTF16 && !utf8.Valid(data) {
		return nil, errors.New("it is in an old code page; save it as UTF-8")
	}
	var document map[string]any
	if err := toml.Unmarshal([]byte(content), &document); err != nil {
		return nil, explain(err, content)
	}
	var f File
	for _, key := range slices.Sorted(maps.Keys(document)) {
		if err := f.set(key, document[key]); err != nil {
			return nil, fmt.Errorf("%s: %w", key, err)
		}
	}
	for i, volume := range f.Volumes {
		f.Volumes[i].Value = hostPath(volume.Value, dir)
	}
	return &f, nil
}

// explain adds the line to a syntax error, and the cure for the usual one.
func explain(err error, content string) error {
	syntax, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	number, _ := syntax.Position()
	message := strings.TrimPrefix(syntax.Error(), "toml: ")
	if lines := strings.Split(content, "\n"); number <= len(lines) && strings.Contains(lines[number-1], `\`) {
		message += `; write a Windows path with / or in 'single quotes'`
	}
	return fmt.Errorf("line %d: %s", number, message)
}

func (f *File) set(key string, value any) (err error) {
	switch strings.ToLower(key) {
	case "cpu":
		f.CPU, err = scalar(value)
	case "memory":
		f.Memory, err = scalar(value)
	case "stack":
		f.Stack, err = scalar(value)
	case "path":
		f.Path, err = list(value)
	case "volumes":
		f.Volumes, err = table(value, single, ":")
	case "assigns":
		f.Assigns, err = table(value, list, ":")
	case "variables":
		f.Variables, err = table(value, single, "")
	default:
		err = errors.New("unknown key; the keys are cpu, memory, stack, path, volumes, assigns and variables")
	}
	return err
}

func scalar(value any) (string, error) {
	switch value.(type) {
	case string, int64:
		return fmt.Sprint(value), nil
	}
	return "", errors.New("expected text in quotes")
}

func single(value any) ([]string, error) {
	s, err := scalar(value)
	return []string{s}, err
}

// list takes an array, or one value in place of one.
func list(value any) ([]string, error) {
	items, ok := value.([]any)
	if !ok {
		return single(value)
	}
	texts := make([]string, len(items))
	for i, item := range items {
		var err error
		if texts[i], err = scalar(item); err != nil {
			return nil, err
		}
	}
	return texts, nil
}

// table returns an entry for each value of each key, which loses its suffix.
func table(value any, values func(any) ([]string, error), suffix string) ([]Entry, error) {
	members, ok := value.(map[string]any)
	if !ok {
		return nil, errors.New("expected a [table] of NAME = \"value\"")
	}
	var entries []Entry
	for _, name := range slices.Sorted(maps.Keys(members)) {
		texts, err := values(members[name])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for _, value := range texts {
			entries = append(entries, Entry{strings.TrimSuffix(name, suffix), value})
		}
	}
	return entries, nil
}

// hostPath expands ~ and $NAME, and resolves the result against dir.
func hostPath(path, dir string) string {
	path, readOnly := strings.CutSuffix(path, ",ro")
	path = ExpandPath(path)
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	if readOnly {
		path += ",ro"
	}
	return path
}

// ExpandPath replaces a leading ~ and the environment variables in a host
// path. A variable that is not set stays, so that the error about the path
// shows it.
func ExpandPath(path string) string {
	if path == "~" || strings.HasPrefix(path, "~/") {
		if home, err := os.UserHomeDir(); err == nil {
			path = home + path[1:]
		}
	}
	return os.Expand(path, func(name string) string {
		if value, ok := os.LookupEnv(name); ok {
			return value
		}
		return "$" + name
	})
}

// InOrderOfUse puts each assign after those that its targets name, for files in
// which assigns have no order. Those of one name keep theirs.
func InOrderOfUse[Assign any](assigns []Assign, parts func(Assign) (name, target string)) []Assign {
	var ordered []Assign
	visited := map[string]bool{}
	var visit func(wanted string)
	visit = func(wanted string) {
		wanted = strings.ToUpper(wanted)
		if visited[wanted] {
			return
		}
		visited[wanted] = true
		for _, assign := range assigns {
			if name, target := parts(assign); strings.ToUpper(name) == wanted {
				if volume, _, absolute := strings.Cut(target, ":"); absolute {
					visit(volume)
				}
				ordered = append(ordered, assign)
			}
		}
	}
	for _, assign := range assigns {
		name, _ := parts(assign)
		visit(name)
	}
	return ordered
}
