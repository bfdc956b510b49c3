// Package diskfont is diskfont.library: it loads bitmap fonts from FONTS:, and
// scales them to the sizes that are not there.
package diskfont

import (
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/font"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/mem"
)

//go:generate go run ../../abi/mkglue -module diskfont.library

const suffix = ".font"

// Library is diskfont.library.
type Library struct {
	exec  *exec.Library
	space *mem.Space
	gfx   *graphics.Library
	dos   *dos.Library
}

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 1,
		New: func(exec.LibraryRef) glue.Module {
			return &Library{exec: e, space: e.Space(), gfx: graphics.Open(e), dos: dos.Of(e)}
		},
	}
}

// Open returns the machine's diskfont.library.
func Open(e *exec.Library) *Library { return exec.Instance[*Library](e, Table.Name) }

// size is one size of a family: in memory, or else in a file.
type size struct {
	graphics.Attr
	loaded graphics.FontRef
	file   string
	tagged bool
}

// onDisk returns the sizes that a contents file lists.
func (l *Library) onDisk(contents string) (sizes []size) {
	if l.dos.Process() == 0 { // a task cannot read files
		return nil
	}
	data, err := l.dos.ReadFile(contents)
	if err != nil {
		return nil
	}
	entries, _ := font.ParseContents(data) // a damaged file lists nothing
	for _, entry := range entries {
		attr := graphics.Attr{Name: path.Base(contents), YSize: entry.YSize, Style: entry.Style &^ abi.FSF_TAGGED, Flags: diskFlags(entry.Flags)}
		sizes = append(sizes, size{Attr: attr, file: path.Join(path.Dir(contents), entry.File), tagged: entry.Tagged})
	}
	return sizes
}

func diskFlags(flags uint8) uint8 {
	return flags&^(abi.FPF_ROMFONT|abi.FPF_REMOVED) | abi.FPF_DISKFONT | abi.FPF_DESIGNED
}

func (l *Library) inMemory() (sizes []size) {
	for ref := range l.gfx.Fonts() {
		sizes = append(sizes, size{Attr: l.gfx.AttrOf(ref), loaded: ref})
	}
	return sizes
}

// isScaled reports whether a font was made from another size.
func isScaled(attr graphics.Attr) bool {
	return attr.Flags&(abi.FPF_DESIGNED|abi.FPF_ROMFONT|abi.FPF_DISKFONT) == 0
}

// OpenDiskFont opens the font that is most like a TextAttr, loading it if need
// be. Unless the TextAttr asks for FPF_DESIGNED, it scales to the exact size.
//
// Partial: outline fonts open only in the sizes that they have as bitmaps.
func (l *Library) OpenDiskFont(attr mem.Ref[abi.TextAttr]) graphics.FontRef {
	if attr == 0 {
		return 0
	}
	return l.OpenAttr(l.gfx.ReadAttr(attr))
}

// OpenAttr is OpenDiskFont for a Go value.
func (l *Library) OpenAttr(want graphics.Attr) graphics.FontRef {
	contents := path.Join("FONTS:", want.Name)
	want.Name = path.Base(want.Name)
	ref, weight := l.gfx.BestFont(want)
	if weight != abi.MAXFONTMATCHWEIGHT {
		ref = l.load(want, contents)
	}
	if ref == 0 {
		l.exec.NoteMiss(exec.Miss{Kind: "font", Name: want.Name})
		return 0
	}
	ref.In(l.space).Accessors.Add(1)
	return ref
}

// load returns the best font that can be had from memory and a contents file, or NULL.
func (l *Library) load(want graphics.Attr, contents string) graphics.FontRef {
	// Reading lets other tasks load fonts, so memory is looked at afterwards.
	disk := l.onDisk(contents)
	sizes := slices.DeleteFunc(append(l.inMemory(), disk...), func(s size) bool {
		named := s.Name == want.Name || len(disk) == 0 && strings.EqualFold(s.Name, want.Name)
		return !named || want.Weigh(s.Attr) == 0 || isScaled(s.Attr) && s.YSize != want.YSize
	})
	if isTopaz11(want) && !slices.ContainsFunc(sizes, func(s size) bool { return s.YSize == want.YSize }) {
		return l.imitate(want)
	}
	scale := want.Flags&abi.FPF_DESIGNED == 0
	slices.SortStableFunc(sizes, func(a, b size) int { return merit(want, b.Attr, scale) - merit(want, a.Attr, scale) })
	for _, s := range sizes {
		if ref := l.realize(s, want, scale); ref != 0 {
			return ref
		}
	}
	return l.standIn(want)
}

// merit is a size's weight, but for scaling, doubling and halving are next
// best to the size itself.
func merit(want, have graphics.Attr, scale bool) int {
	if scale && (2*have.YSize == want.YSize || have.YSize == 2*want.YSize) {
		have.YSize = want.YSize
		return want.Weigh(have) - 16
	}
	return want.Weigh(have)
}

// realize returns a size as a font in the system's list, or NULL.
func (l *Library) realize(s size, want graphics.Attr, scale bool) graphics.FontRef {
	scale = scale && s.YSize != want.YSize
	if s.loaded != 0 && !scale {
		return s.loaded
	}
	f, err := l.read(s)
	if err == nil && scale {
		f, err = f.Scale(want.YSize, 1, 1)
	}
	if err != nil {
		return 0
	}
	return l.add(f)
}

// add puts a font into the system's list, or returns NULL if memory has run out.
func (l *Library) add(f *font.Font) graphics.FontRef {
	ref := l.gfx.NewFont(f)
	if ref == 0 {
		l.flush()
		ref = l.gfx.NewFont(f)
		if ref == 0 {
			return 0
		}
	}
	l.gfx.AddFont(ref)
	if extension := l.gfx.FontExtension(ref); extension != nil {
		extension.Flags0 |= abi.TE0F_NOREMFONT
	}
	return ref
}

func (l *Library) read(s size) (*font.Font, error) {
	if s.loaded != 0 {
		return l.gfx.ReadFont(s.loaded), nil
	}
	data, err := l.dos.ReadFile(s.file)
	if err != nil {
		return nil, err
	}
	f, err := font.Parse(data)
	if err != nil {
		return nil, err
	}
	f.Name, f.Style, f.Flags = s.Name, f.Style&^abi.FSF_TAGGED, diskFlags(f.Flags)
	return f, nil
}

// flush frees the fonts that this library added and that nobody has open.
func (l *Library) flush() {
	for ref := range l.gfx.Fonts() {
		extension := l.gfx.FontExtension(ref)
		if extension != nil && extension.Flags0&abi.TE0F_NOREMFONT != 0 && ref.In(l.space).Accessors.Get() == 0 {
			abi.Remove(l.space, ref)
			l.gfx.StripFont(ref)
			l.dos.UnLoadSeg(dos.SegList(headerOf(ref).In(l.space).Segment.Get()))
		}
	}
}

// headerOf returns the DiskFontHeader that ends in a font.
func headerOf(ref graphics.FontRef) mem.Ref[abi.DiskFontHeader] {
	return mem.Index(mem.Ref[abi.DiskFontHeader](mem.Index(ref, 1)), -1)
}

// NewScaledDiskFont makes a font at the size, and with TA_DeviceDPI the shape,
// that a TextAttr gives. The caller frees it with StripFont and UnLoadSeg.
func (l *Library) NewScaledDiskFont(source graphics.FontRef, attr mem.Ref[abi.TTextAttr]) mem.Ref[abi.DiskFontHeader] {
	want, tags := attr.In(l.space), abi.TagList(0)
	if want.Style&abi.FSF_TAGGED != 0 {
		tags = want.Tags.Get()
	}
	dpi := abi.TagData(l.space, tags, abi.TA_DeviceDPI, 1<<16|1)
	f, err := l.gfx.ReadFont(source).Scale(int(want.YSize.Get()), int(dpi>>16), int(dpi&0xffff))
	if err != nil {
		return 0
	}
	ref := l.gfx.NewFont(f)
	if ref == 0 {
		return 0
	}
	l.gfx.ExtendFont(ref, tags)
	return headerOf(ref)
}
