package archive

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const (
	maxDepth = 64 // folders
	// aliasCost is what an entry of FS.aliases takes.
	aliasCost = 32
)

// A step is one name of a member's path.
type step struct {
	name    string // as the Amiga has it
	foreign string // as the archive has it
	aliased bool
}

// steps takes a member's path apart, as far as is needed to see that it is too
// deep. Whatever the path says, it stays below the root: what is before a colon
// becomes a directory, and "." and ".." are dropped.
func (m member) steps() []step {
	var steps []step
	mayBeDrive := !m.unix
	for part := range strings.SplitSeq(m.path, "/") {
		colons := strings.Count(part, ":")
		torn := colons > 1 || colons == 1 && !mayBeDrive
		mayBeDrive = false
		first := len(steps)
		for piece := range strings.SplitSeq(part, ":") {
			if piece == "" || piece == "." || piece == ".." {
				continue
			}
			name := vfs.ImportName(piece)
			spelt := latin1.Lossy(piece)
			steps = append(steps, step{name, piece, name != piece && name != spelt})
			if len(steps) > maxDepth+1 {
				return steps
			}
		}
		if torn && len(steps) > first {
			last := &steps[len(steps)-1]
			last.foreign, last.aliased = part, true
		}
	}
	return steps
}

// refusal says why a member cannot be in the tree.
func (f *FS) refusal(m member, steps []step) error {
	folders := len(steps)
	if m.Kind != vfs.KindDir {
		folders--
	}
	switch {
	case folders < 0:
		return fmt.Errorf("%.80q is left out, as its name is of no use", m.path)
	case folders > maxDepth:
		return fmt.Errorf("%.80q is left out, as it is more than %d folders deep", m.path, maxDepth)
	case m.Kind == vfs.KindFile && (m.Size < 0 || m.Size > min(f.budget, math.MaxUint32)):
		return fmt.Errorf("%.80q is left out, as its size of %d bytes is beyond belief", m.path, uint64(m.Size))
	case m.Kind == vfs.KindSoftLink:
		if _, err := m.link(); err != nil {
			return fmt.Errorf("%.80q: %w", m.path, err)
		}
	}
	return nil
}

// add puts a member in the tree, or warns that it cannot be there.
func (f *FS) add(m member) error {
	steps := m.steps()
	if err := f.refusal(m, steps); err != nil {
		f.warn(err)
		return nil
	}
	if m.Kind == vfs.KindDir && m.Size != 0 {
		f.warn(fmt.Errorf("%.80q is a folder, so its %d bytes are left out", m.path, uint64(m.Size)))
	}
	if len(steps) == 0 {
		return nil
	}
	own := details{offset: m.offset, date: m.Date, protection: uint16(m.Protection), kind: m.Kind, commented: m.Comment != ""}
	if m.Kind == vfs.KindFile {
		own.size = uint32(m.Size)
		f.budget -= m.Size
	}
	if root := f.tree.node(rootKey); root.date.Days < m.Date.Days {
		root.date = m.Date
	}
	dir := vfs.Key(rootKey)
	for _, s := range steps[:len(steps)-1] {
		dir = f.place(dir, s, details{offset: m.offset, date: m.Date, kind: vfs.KindDir}, m.unix)
	}
	f.tree.node(f.place(dir, steps[len(steps)-1], own, m.unix)).details = own
	if f.options.Memory.names > maxNames {
		return errTooManyNames
	}
	return nil
}

// place finds or makes the node for a step. A name that clashes only on the
// Amiga, such as "makefile" beside "Makefile", gets an alias, but folders merge.
// Of two files with the very same name the later is the newer, so the earlier
// one moves to an alias.
func (f *FS) place(dir vfs.Key, s step, d details, caseMatters bool) vfs.Key {
	// An alias that only its name decides is the same in another edition of the
	// archive. But an archive could hold a long chain of those.
	const stableAliases = 8
	for tries := 0; ; tries++ {
		key := f.tree.find(dir, s.name)
		n := f.tree.node(key)
		switch {
		case key == 0:
			key = f.insert(dir, s.name, d)
		case n.kind == vfs.KindDir && d.kind == vfs.KindDir:
			s.aliased = s.aliased || caseMatters && n.name != s.name
		case n.kind == d.kind && n.name == s.name:
			f.noteAlias(f.insert(dir, f.freeAlias(dir, n.name, n.offset), n.details), n.offset)
			delete(f.aliases, key)
		case tries < stableAliases:
			s.name, s.aliased = vfs.Alias(s.name, s.name), true
			continue
		default:
			key = f.insert(dir, f.freeAlias(dir, s.name, d.offset), d)
		}
		if s.aliased {
			f.noteAlias(key, d.offset)
		}
		return key
	}
}

// freeAlias returns an unused name for the member at an offset.
func (f *FS) freeAlias(dir vfs.Key, name string, offset int64) string {
	for n := 0; ; n++ {
		if alias := vfs.Alias(name, fmt.Sprint(offset, n)); f.tree.find(dir, alias) == 0 {
			return alias
		}
	}
}

func (f *FS) insert(dir vfs.Key, name string, d details) vfs.Key {
	f.charge(nodeCost + len(name))
	return f.tree.insert(dir, name, d)
}

func (f *FS) noteAlias(key vfs.Key, offset int64) {
	if _, noted := f.aliases[key]; !noted {
		f.aliases[key] = offset
		f.charge(aliasCost)
	}
}

// ForeignName reports whether a name in dir stands for another in the archive,
// and gives that in UTF-8. It does if the Amiga cannot hold the archive's name,
// if another member has taken it, and for a folder that Unix knew as several.
func (f *FS) ForeignName(dir vfs.Key, name string) (foreign string, aliased bool) {
	key := f.tree.find(dir, name)
	offset, aliased := f.aliases[key]
	if !aliased {
		return "", false
	}
	foreign = name // all that is known, if the file has changed meanwhile
	m, _ := f.members.at(offset)
	if steps, depth := m.steps(), len(f.tree.path(key)); depth <= len(steps) {
		foreign = steps[depth-1].foreign
	}
	if !utf8.ValidString(foreign) {
		foreign = latin1.Decode(foreign)
	}
	return foreign, true
}
