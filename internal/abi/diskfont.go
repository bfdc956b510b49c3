package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// FontContents is struct FontContents.
type FontContents struct {
	FileName [256]uint8
	YSize    mem.Word
	Style    uint8
	Flags    uint8
}

// TFontContents is struct TFontContents.
type TFontContents struct {
	FileName [254]uint8
	TagCount mem.Word
	YSize    mem.Word
	Style    uint8
	Flags    uint8
}

// FontContentsHeader is struct FontContentsHeader.
type FontContentsHeader struct {
	FileID     mem.Word
	NumEntries mem.Word
}

// DiskFontHeader is struct DiskFontHeader.
type DiskFontHeader struct {
	DF       Node
	FileID   mem.Word
	Revision mem.Word
	Segment  mem.Long
	Name     [32]uint8
	TF       TextFont
}

// AvailFonts is struct AvailFonts.
type AvailFonts struct {
	Type mem.Word
	Attr TextAttr
}

// TAvailFonts is struct TAvailFonts.
type TAvailFonts struct {
	Type mem.Word
	Attr TTextAttr
}

// AvailFontsHeader is struct AvailFontsHeader.
type AvailFontsHeader struct {
	NumEntries mem.Word
}

// GlyphEngine is struct GlyphEngine.
type GlyphEngine struct {
	Library mem.Ptr[Library]
	Name    mem.Ptr[mem.CString]
}

// GlyphMap is struct GlyphMap.
type GlyphMap struct {
	BMModulo    mem.Word
	BMRows      mem.Word
	BlackLeft   mem.Word
	BlackTop    mem.Word
	BlackWidth  mem.Word
	BlackHeight mem.Word
	XOrigin     mem.SLong
	YOrigin     mem.SLong
	X0          mem.SWord
	Y0          mem.SWord
	X1          mem.SWord
	Y1          mem.SWord
	Width       mem.SLong
	BitMap      mem.APtr
}

// GlyphWidthEntry is struct GlyphWidthEntry.
type GlyphWidthEntry struct {
	Node  MinNode
	Code  mem.Word
	Width mem.SLong
}
