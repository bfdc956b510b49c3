package vamos

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/text"
)

func (s *Settings) readFirstFile(names []string) error {
	for _, name := range names {
		if err := s.readFile(name); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (s *Settings) readFile(name string) error {
	data, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	s.fileRead = name
	if err := s.read(data); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// read takes a configuration file, whose first line that is not a comment
// says whether it is JSON or INI.
func (s *Settings) read(data []byte) error {
	content, err := text.UTF8(data)
	if err != nil {
		return err
	}
	rest := content
	for line := range strings.Lines(content) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "{") {
			return s.readJSON(rest)
		} else if !isComment(line) {
			break
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return s.readINI(content)
}

func isComment(line string) bool { return line == "" || line[0] == '#' || line[0] == ';' }

// An entry is one "key = value" of an INI file.
type entry struct {
	line                int
	section, key, value string
}

func (s *Settings) readINI(content string) error {
	entries, err := parseINI(content)
	if err != nil {
		return err
	}
	for _, e := range entries {
		if err := s.setINI(e); err != nil {
			return fmt.Errorf("line %d: %s: %w", e.line, e.key, err)
		}
	}
	return nil
}

func parseINI(content string) ([]entry, error) {
	var (
		entries []entry
		section string
		indent  = -1 // of the entry that a deeper line continues
	)
	seen := map[[2]string]int{}
	for i, raw := range strings.Split(content, "\n") {
		line := strings.TrimSpace(raw)
		depth := len(raw) - len(strings.TrimLeft(raw, " \t"))
		separator := strings.IndexAny(line, "=:")
		switch {
		case isComment(line):
		case line[0] == '[' && strings.Contains(line, "]"):
			section, indent = strings.TrimSpace(line[1:strings.Index(line, "]")]), -1
		case indent >= 0 && depth > indent && !strings.Contains(line, "="):
			entries[len(entries)-1].value += line
		case section == "":
			return nil, fmt.Errorf("line %d: expected a [section] first", i+1)
		case separator < 1:
			return nil, fmt.Errorf("line %d: expected KEY=VALUE", i+1)
		default:
			key := strings.ToLower(strings.TrimSpace(line[:separator]))
			if first := seen[[2]string{section, key}]; first != 0 {
				return nil, fmt.Errorf("line %d: %s is already set on line %d", i+1, key, first)
			}
			seen[[2]string{section, key}], indent = i+1, depth
			entries = append(entries, entry{i + 1, section, key, strings.TrimSpace(line[separator+1:])})
		}
	}
	return entries, nil
}

func (s *Settings) setINI(e entry) error {
	switch section := strings.ToLower(e.section); {
	case section == "volumes":
		s.Volumes = append(s.Volumes, e.key+":"+e.value)
	case section == "assigns":
		s.Assigns = append(s.Assigns, e.key+":"+strings.ReplaceAll(e.value, ",", "+"))
	case section == "path", section == "vamos":
		return s.key(e.key)(e.value)
	case strings.HasSuffix(section, ".library"), strings.HasSuffix(section, ".device"):
		return s.setLibraryKey(e.section, e.key, e.value)
	}
	return nil
}

// key returns the setter for a key of either kind of file. No two keys that
// matter share a name, so their sections need not be told apart.
func (s *Settings) key(name string) setter {
	switch name {
	case "cpu":
		return s.setCPU
	case "ram_size":
		return setNumber(&s.RAM)
	case "stack_size", "stack":
		return setNumber(&s.Stack)
	case "max_cycles":
		return setNumber(&s.MaxCycles)
	case "hw_access":
		return checkHardwareAccess
	case "path", "command":
		return appendList(&s.Path)
	case "cwd":
		return setString(&s.CurrentDir)
	case "vols_base_dir":
		return setString(&s.BaseDir)
	case "auto_volumes":
		return appendList(&s.AutoVolumes)
	case "auto_assigns":
		return appendList(&s.AutoAssigns)
	case "shell":
		return setBool(&s.Shell)
	case "pure_ami_paths", "pure_ami_path":
		return setBool(&s.PureAmigaPaths)
	case "raw_arg":
		return setBool(&s.RawArgument)
	case "quiet":
		return setBool(&s.Quiet)
	case "verbose":
		return setBool(&s.Verbose)
	case "log_file":
		return setString(&s.LogFile)
	}
	return ignore
}

func (s *Settings) readJSON(content string) error {
	var file map[string]any
	decoder := json.NewDecoder(strings.NewReader(content))
	decoder.UseNumber()
	if err := decoder.Decode(&file); err != nil {
		return err
	}
	return s.setJSON(nil, file)
}

// setJSON stores the value found under the keys in path.
func (s *Settings) setJSON(path []string, value any) error {
	switch value := value.(type) {
	case nil:
		return nil
	case map[string]any:
		for key, member := range value {
			if err := s.setJSON(append(path, key), member); err != nil {
				return err
			}
		}
		return nil
	case []any:
		for _, item := range value {
			if err := s.setJSON(path, item); err != nil {
				return err
			}
		}
		return nil
	}
	if err := s.jsonKey(path)(fmt.Sprint(value)); err != nil {
		return fmt.Errorf("%s: %w", strings.Join(path, "."), err)
	}
	return nil
}

func (s *Settings) jsonKey(path []string) setter {
	switch first, last := path[0], path[len(path)-1]; {
	case first == "volumes":
		return appendOne(&s.Volumes)
	case first == "assigns":
		return appendOne(&s.Assigns)
	case (first == "libs" || first == "devs") && len(path) == 3:
		return func(value string) error { return s.setLibraryKey(path[1], last, value) }
	case first == "logging" && last == "file":
		return setString(&s.LogFile)
	case first == "logging" && len(path) > 2: // the levels, by channel
		return ignore
	default:
		return s.key(last)
	}
}
