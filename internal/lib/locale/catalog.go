package locale

import (
	"encoding/binary"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// CatalogRef is the address of a catalog.
type CatalogRef = mem.Ref[abi.Catalog]

// cutMessage splits off one of a catalog's strings: its number, its length, and
// text that is padded to whole longs.
func cutMessage(data []byte) (m message, rest []byte, ok bool) {
	if len(data) < 8 {
		return m, nil, false
	}
	rest = data[8:]
	size, room := uint64(binary.BigEndian.Uint32(data[4:])), uint64(len(rest))
	return message{binary.BigEndian.Uint32(data), rest[:min(size, room)]}, rest[min((size+3)&^3, room):], size <= room
}

// catalog is the contents of a .catalog file.
type catalog struct {
	language          string
	version, revision int
	messages          []message
}

type message struct {
	id   uint32
	text []byte // may hold NULs, as a menu item with its shortcut does
}

func parseCatalog(file []byte) (c catalog, ok bool) {
	rest := iff.Property(file, "CTLG", "STRS")
	if rest == nil {
		return c, false
	}
	for len(rest) > 0 {
		var m message
		m, rest, ok = cutMessage(rest)
		if !ok {
			return c, false
		}
		c.messages = append(c.messages, m)
	}
	c.language = mem.FieldString(iff.Property(file, "CTLG", "LANG"))

	// As in "$VER: name.catalog 38.2 (1.1.93)".
	words := strings.Fields(strings.TrimPrefix(mem.FieldString(iff.Property(file, "CTLG", "FVER")), "$VER:"))
	for _, word := range words[min(1, len(words)):] {
		if version, rest := leadingNumber(word); rest != word {
			c.version = version
			c.revision, _ = leadingNumber(strings.TrimPrefix(rest, "."))
			break
		}
	}
	return c, true
}

// OpenCatalogA finds a program's catalog in the first of the wanted languages
// that has one. It returns NULL with no error if the program's own language
// comes first.
func (l *Library) OpenCatalogA(locale Ref, name string, tags abi.TagList) (CatalogRef, error) {
	builtIn := builtInLanguage
	if item := abi.FindTagItem(l.space, tags, abi.OC_BuiltInLanguage); item != 0 {
		builtIn = l.space.CString(mem.Addr(item.In(l.space).Data.Get()))
	}
	version := int(abi.TagData(l.space, tags, abi.OC_Version, 0))
	roots := []string{"PROGDIR:", "LOCALE:"}
	if l.dos.GetProgramDir() == 0 { // a resident program; asking would raise a requester
		roots = roots[1:]
	}

	for _, language := range l.languages(locale, tags) {
		if latin1.EqualFold(language, builtIn) {
			l.dos.SetIoErr(0)
			return 0, nil
		}
		for _, root := range roots {
			file, err := l.dos.ReadFile(root + "Catalogs/" + language + "/" + name)
			if err != nil {
				continue
			}
			if c, ok := parseCatalog(file); ok && (version == 0 || version == c.version) {
				return l.loadCatalog(string(file), name, &c)
			}
		}
	}
	return 0, dos.ErrObjectNotFound
}

// languages lists the wanted languages, the best first.
func (l *Library) languages(locale Ref, tags abi.TagList) (all []string) {
	if asked := abi.TagData(l.space, tags, abi.OC_Language, 0); asked != 0 {
		all = append(all, l.space.CString(mem.Addr(asked)))
	}
	if locale == 0 {
		return append(all, mem.FieldString(l.systemPrefs().languages[0][:]))
	}
	for _, name := range locale.In(l.space).PrefLanguages {
		if name.Get() == 0 {
			break
		}
		all = append(all, l.space.CString(name.Get().Addr()))
	}
	return all
}

func (l *Library) loadCatalog(file, name string, c *catalog) (CatalogRef, error) {
	if loaded := l.catalogs[file]; loaded != 0 {
		return loaded, nil
	}
	// Programs keep other data than text in catalogs, so each piece is aligned.
	room := func(text []byte) uint32 { return uint32(len(text))&^1 + 2 }
	size := mem.SizeOf[abi.Catalog]() + room([]byte(name)) + room([]byte(c.language))
	for _, m := range c.messages {
		size += room(m.text)
	}
	at := CatalogRef(l.exec.AllocMem(size, abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
	if at == 0 {
		return 0, dos.ErrNoFreeStore
	}
	free := mem.Index(at, 1).Addr()
	place := func(text []byte) mem.Ref[mem.CString] {
		l.space.Write(free, text)
		free += mem.Addr(room(text))
		return mem.Ref[mem.CString](free - mem.Addr(room(text)))
	}

	header := at.In(l.space)
	header.Link.Name.Set(place([]byte(name)))
	header.Language.Set(place([]byte(c.language)))
	header.Version.Set(uint16(c.version))
	header.Revision.Set(uint16(c.revision))
	l.catalogs[file], l.messages[at] = at, map[uint32]mem.Ref[mem.CString]{}
	for _, m := range c.messages {
		l.messages[at][m.id] = place(m.text)
	}
	return at, nil
}

// GetCatalogStr returns a message, or fallback if the catalog is NULL or lacks it.
func (l *Library) GetCatalogStr(catalog CatalogRef, id uint32, fallback mem.Ref[mem.CString]) mem.Ref[mem.CString] {
	if text, ok := l.messages[catalog][id]; ok {
		return text
	}
	return fallback
}

// CloseCatalog has nothing to do; see [Library].
func (l *Library) CloseCatalog(CatalogRef) {}
