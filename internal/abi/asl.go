package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// FileRequester is struct FileRequester.
type FileRequester struct {
	Reserved0 [4]uint8
	File      mem.Ptr[mem.CString]
	Drawer    mem.Ptr[mem.CString]
	Reserved1 [10]uint8
	LeftEdge  mem.SWord
	TopEdge   mem.SWord
	Width     mem.SWord
	Height    mem.SWord
	Reserved2 [2]uint8
	NumArgs   mem.SLong
	ArgList   mem.Ptr[WBArg]
	UserData  mem.APtr
	Reserved3 [8]uint8
	Pattern   mem.Ptr[mem.CString]
}

// FontRequester is struct FontRequester.
type FontRequester struct {
	Reserved0 [8]uint8
	Attr      TextAttr
	FrontPen  uint8
	BackPen   uint8
	DrawMode  uint8
	Reserved1 uint8
	UserData  mem.APtr
	LeftEdge  mem.SWord
	TopEdge   mem.SWord
	Width     mem.SWord
	Height    mem.SWord
	TAttr     TTextAttr
}

// ScreenModeRequester is struct ScreenModeRequester.
type ScreenModeRequester struct {
	DisplayID     mem.Long
	DisplayWidth  mem.Long
	DisplayHeight mem.Long
	DisplayDepth  mem.Word
	OverscanType  mem.Word
	AutoScroll    mem.Word
	BitMapWidth   mem.Long
	BitMapHeight  mem.Long
	LeftEdge      mem.SWord
	TopEdge       mem.SWord
	Width         mem.SWord
	Height        mem.SWord
	InfoOpened    mem.Word
	InfoLeftEdge  mem.SWord
	InfoTopEdge   mem.SWord
	InfoWidth     mem.SWord
	InfoHeight    mem.SWord
	UserData      mem.APtr
}

// DisplayMode is struct DisplayMode.
type DisplayMode struct {
	Node          Node
	DimensionInfo DimensionInfo
	PropertyFlags mem.Long
}
