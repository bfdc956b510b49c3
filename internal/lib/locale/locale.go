// Package locale is locale.library: dates, numbers and character classes in one
// built-in language, and the catalogs that translate a program's messages.
package locale

//go:generate go run ../../abi/mkglue -module locale.library

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Library is locale.library.
//
// Locales and catalogs are shared, and stay in memory once loaded. AmigaOS keeps
// them too, and programs print their last messages after closing them.
type Library struct {
	exec     *exec.Library
	dos      *dos.Library
	space    *mem.Space
	strings  [len(english)]mem.Ref[mem.CString]
	locales  map[prefs]Ref
	catalogs map[string]CatalogRef // by the contents of the file
	messages map[CatalogRef]map[uint32]mem.Ref[mem.CString]
}

// Ref is the address of a locale.
type Ref = mem.Ref[abi.Locale]

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 4, BaseSize: mem.SizeOf[abi.LocaleBase](),
		New: func(exec.LibraryRef) glue.Module {
			l := &Library{
				exec: e, dos: dos.Of(e), space: e.Space(),
				locales: map[prefs]Ref{}, catalogs: map[string]CatalogRef{},
				messages: map[CatalogRef]map[uint32]mem.Ref[mem.CString]{},
			}
			for i, text := range english {
				l.strings[i] = e.Constant(text)
			}
			return l
		},
	}
}

func (l *Library) setError(err error) { l.dos.SetIoErr(int32(dos.Code(err))) }

// OpenLocale returns the locale of a preferences file, or for NULL the system's:
// that of the United States, with the clock's time zone and with the variable
// Language, if it is set, as the preferred language.
//
// Partial: the names of days and months and the order of letters are always English.
func (l *Library) OpenLocale(name string) (Ref, error) {
	if name == "" {
		return l.load(l.systemPrefs())
	}
	file, err := l.dos.ReadFile(name)
	if err != nil {
		return 0, err
	}
	p, ok := parsePrefs(file)
	if !ok {
		return 0, dos.ErrObjectWrongType
	}
	return l.load(p)
}

func (l *Library) systemPrefs() *prefs {
	p := unitedStates()
	_, secondsEast := l.exec.Now().Zone()
	p.gmtOffset.Set(int32(-secondsEast / 60))
	if language, err := l.dos.Var("Language", 0); err == nil && language != "" {
		mem.SetFieldString(p.languages[0][:], language)
	}
	return p
}

func (l *Library) load(p *prefs) (Ref, error) {
	if l.locales[*p] == 0 {
		at := l.exec.AllocMem(mem.SizeOf[openLocale](), abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
		if at == 0 {
			return 0, dos.ErrNoFreeStore
		}
		mem.Ref[openLocale](at).In(l.space).fill(l.space, p)
		l.locales[*p] = Ref(at)
	}
	return l.locales[*p], nil
}

// CloseLocale has nothing to do; see [Library].
func (l *Library) CloseLocale(Ref) {}

// GetLocaleStr returns a standard string, such as the name of a day, or NULL.
func (l *Library) GetLocaleStr(_ Ref, number uint32) mem.Ref[mem.CString] {
	if number >= uint32(len(l.strings)) {
		return 0
	}
	return l.strings[number]
}
