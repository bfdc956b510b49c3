package shell

import (
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/command"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// complete types as much of the last word of line as is certain, or else lists
// what it could be.
func (s *session) complete(line, prompt string) {
	word, isCommand := syntax.LastWord(line)
	typed := syntax.Unquote(word)
	names := s.candidates(typed, isCommand)
	if len(names) == 0 {
		return
	}
	dir := strings.TrimSuffix(typed, path.Base(typed))
	completed := dir + commonPrefix(names)
	if len(names) > 1 && len(completed) == len(typed) {
		s.write(s.dos.Output(), "\n"+columns(names)+prompt)
		return
	}
	finished := len(names) == 1 && !strings.ContainsAny(completed[len(completed)-1:], "/:")
	text := syntax.Quote(completed)
	if strings.HasPrefix(word, `"`) || strings.ContainsAny(completed, "=<>") {
		text = `"` + syntax.Escape(completed) + `"`
	}
	text = syntax.Protect(text)
	if finished {
		text += " "
	} else {
		text = strings.TrimSuffix(text, `"`)
	}
	s.typeKeys(strings.Repeat("\b", len(word)) + text)
}

// candidates returns the names that the last component of word may stand for,
// sorted. Those of directories end in a slash, and of volumes in a colon.
func (s *session) candidates(word string, isCommand bool) []string {
	d, base := s.dos, path.Base(word)
	var names []string
	add := func(name string) {
		// A control character in a name would be a key press.
		if strings.HasPrefix(latin1.Fold(name), latin1.Fold(base)) && !slices.ContainsFunc([]byte(name), func(c byte) bool { return c&0x7f < ' ' || c == 0x7f }) {
			names = append(names, name)
		}
	}
	scan := func(dir dos.Lock, withDirs bool) {
		for info, err := range d.Entries(dir) {
			if err == nil && !info.IsDir() {
				add(info.Name)
			} else if err == nil && withDirs {
				add(info.Name + "/")
			}
		}
	}
	dirName := strings.TrimSuffix(word, base)
	if dir, err := d.Lock(dirName, abi.SHARED_LOCK); err == nil {
		scan(dir, true)
		d.UnLock(dir)
	}
	if dirName == "" && base != "" {
		for _, entry := range d.DosEntries(abi.LDF_ALL) {
			add(d.Mem.BText(&entry.In(d.Mem).Name) + ":")
		}
	}
	if dirName == "" && isCommand {
		for dir := range command.Directories(d) {
			scan(dir, false)
		}
		for _, resident := range d.Residents() {
			if name := d.ResidentName(resident); command.FindResident(d, name) != 0 {
				add(name)
			}
		}
		for _, alias := range d.Vars(abi.LV_ALIAS) {
			add(alias.Name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return strings.Compare(latin1.Fold(a), latin1.Fold(b)) })
	return slices.CompactFunc(names, latin1.EqualFold)
}

// commonPrefix returns the start that all of some sorted names share.
func commonPrefix(names []string) string {
	first, last := names[0], names[len(names)-1]
	n := 0
	for n < min(len(first), len(last)) && latin1.Upper(first[n]) == latin1.Upper(last[n]) {
		n++
	}
	return first[:n]
}

// columns lays names out in rows that fit a window of 80 characters.
func columns(names []string) string {
	width := 2 + len(slices.MaxFunc(names, func(a, b string) int { return len(a) - len(b) }))
	var out strings.Builder
	for row := range slices.Chunk(names, max(79/width, 1)) {
		for _, name := range row[:len(row)-1] {
			out.WriteString(name + strings.Repeat(" ", width-len(name)))
		}
		out.WriteString(row[len(row)-1] + "\n")
	}
	return out.String()
}

// typeKeys gives the console keys as if the user had pressed them.
func (s *session) typeKeys(keys string) {
	d, input := s.dos, s.cli.StandardInput.Get()
	text, err := d.NewCString(keys)
	if err != nil {
		return
	}
	d.DoPkt(d.FilePort(input), abi.ACTION_FORCE, uint32(input.In(d.Mem).Arg1.Get()), uint32(text), uint32(len(keys)), 0, 0)
	d.Exec.FreeVec(text.Addr())
}
