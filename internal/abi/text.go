package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// TextFont is struct TextFont.
type TextFont struct {
	Message   Message
	YSize     mem.Word
	Style     uint8
	Flags     uint8
	XSize     mem.Word
	Baseline  mem.Word
	BoldSmear mem.Word
	Accessors mem.Word
	LoChar    uint8
	HiChar    uint8
	CharData  mem.APtr
	Modulo    mem.Word
	CharLoc   mem.Ptr[[2]mem.Word] // offset and width
	CharSpace mem.Ptr[mem.SWord]
	CharKern  mem.Ptr[mem.SWord]
}

// TextAttr is struct TextAttr.
type TextAttr struct {
	Name  mem.Ptr[mem.CString]
	YSize mem.Word
	Style uint8
	Flags uint8
}

// TTextAttr is struct TTextAttr.
type TTextAttr struct {
	Name  mem.Ptr[mem.CString]
	YSize mem.Word
	Style uint8
	Flags uint8
	Tags  mem.Ptr[TagItem]
}

// TextFontExtension is struct TextFontExtension.
type TextFontExtension struct {
	MatchWord     mem.Word
	Flags0        uint8
	Flags1        uint8
	BackPtr       mem.Ptr[TextFont]
	OrigReplyPort mem.Ptr[MsgPort]
	Tags          mem.Ptr[TagItem]
	OFontPatchS   mem.Ptr[mem.Word]
	OFontPatchK   mem.Ptr[mem.Word]
}

// ColorFontColors is struct ColorFontColors.
type ColorFontColors struct {
	Reserved   mem.Word
	Count      mem.Word
	ColorTable mem.Ptr[mem.Word]
}

// ColorTextFont is struct ColorTextFont.
type ColorTextFont struct {
	TF              TextFont
	Flags           mem.Word
	Depth           uint8
	FgColor         uint8
	Low             uint8
	High            uint8
	PlanePick       uint8
	PlaneOnOff      uint8
	ColorFontColors mem.Ptr[ColorFontColors]
	CharData        [8]mem.APtr
}

// TextExtent is struct TextExtent.
type TextExtent struct {
	Width  mem.Word
	Height mem.Word
	Extent Rectangle
}
