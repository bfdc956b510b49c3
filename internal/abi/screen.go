package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// IntuitionBase is struct IntuitionBase.
type IntuitionBase struct {
	LibNode      Library
	ViewLord     View
	ActiveWindow mem.Ptr[Window]
	ActiveScreen mem.Ptr[Screen]
	FirstScreen  mem.Ptr[Screen]
	Flags        mem.Long
	MouseY       mem.SWord
	MouseX       mem.SWord
	Seconds      mem.Long
	Micros       mem.Long
}

// Preferences is struct Preferences.
type Preferences struct {
	FontHeight       int8
	PrinterPort      uint8
	BaudRate         mem.Word
	KeyRptSpeed      TimeVal
	KeyRptDelay      TimeVal
	DoubleClick      TimeVal
	PointerMatrix    [36]mem.Word
	XOffset          int8
	YOffset          int8
	Color17          mem.Word
	Color18          mem.Word
	Color19          mem.Word
	PointerTicks     mem.Word
	Color0           mem.Word
	Color1           mem.Word
	Color2           mem.Word
	Color3           mem.Word
	ViewXOffset      int8
	ViewYOffset      int8
	ViewInitX        mem.SWord
	ViewInitY        mem.SWord
	EnableCLI        mem.Word
	PrinterType      mem.Word
	PrinterFilename  [30]uint8
	PrintPitch       mem.Word
	PrintQuality     mem.Word
	PrintSpacing     mem.Word
	PrintLeftMargin  mem.Word
	PrintRightMargin mem.Word
	PrintImage       mem.Word
	PrintAspect      mem.Word
	PrintShade       mem.Word
	PrintThreshold   mem.SWord
	PaperSize        mem.Word
	PaperLength      mem.Word
	PaperType        mem.Word
	SerRWBits        uint8
	SerStopBuf       uint8
	SerParShk        uint8
	LaceWB           uint8
	Pad              [12]uint8
	PrtDevName       [16]uint8
	DefaultPrtUnit   uint8
	DefaultSerUnit   uint8
	RowSizeChange    int8
	ColumnSizeChange int8
	PrintFlags       mem.Word
	PrintMaxWidth    mem.Word
	PrintMaxHeight   mem.Word
	PrintDensity     uint8
	PrintXOffset     uint8
	Width            mem.Word
	Height           mem.Word
	Depth            uint8
	Size             uint8
}

// Screen is struct Screen.
type Screen struct {
	NextScreen   mem.Ptr[Screen]
	FirstWindow  mem.Ptr[Window]
	LeftEdge     mem.SWord
	TopEdge      mem.SWord
	Width        mem.SWord
	Height       mem.SWord
	MouseY       mem.SWord
	MouseX       mem.SWord
	Flags        mem.Word
	Title        mem.Ptr[mem.CString]
	DefaultTitle mem.Ptr[mem.CString]
	BarHeight    int8
	BarVBorder   int8
	BarHBorder   int8
	MenuVBorder  int8
	MenuHBorder  int8
	WBorTop      int8
	WBorLeft     int8
	WBorRight    int8
	WBorBottom   int8
	_            [1]byte
	Font         mem.Ptr[TextAttr]
	ViewPort     ViewPort
	RastPort     RastPort
	BitMap       BitMap
	LayerInfo    LayerInfo
	FirstGadget  mem.Ptr[Gadget]
	DetailPen    uint8
	BlockPen     uint8
	SaveColor0   mem.Word
	BarLayer     mem.Ptr[Layer]
	ExtData      mem.APtr
	UserData     mem.APtr
}

// DrawInfo is struct DrawInfo.
type DrawInfo struct {
	Version    mem.Word
	NumPens    mem.Word
	Pens       mem.Ptr[mem.Word]
	Font       mem.Ptr[TextFont]
	Depth      mem.Word
	Resolution Point
	Flags      mem.Long
	CheckMark  mem.Ptr[Image]
	AmigaKey   mem.Ptr[Image]
	Reserved   [5]mem.Long
}

// NewScreen is struct NewScreen.
type NewScreen struct {
	LeftEdge     mem.SWord
	TopEdge      mem.SWord
	Width        mem.SWord
	Height       mem.SWord
	Depth        mem.SWord
	DetailPen    uint8
	BlockPen     uint8
	ViewModes    mem.Word
	Type         mem.Word
	Font         mem.Ptr[TextAttr]
	DefaultTitle mem.Ptr[mem.CString]
	Gadgets      mem.Ptr[Gadget]
	CustomBitMap mem.Ptr[BitMap]
}

// ExtNewScreen is struct ExtNewScreen.
type ExtNewScreen struct {
	LeftEdge     mem.SWord
	TopEdge      mem.SWord
	Width        mem.SWord
	Height       mem.SWord
	Depth        mem.SWord
	DetailPen    uint8
	BlockPen     uint8
	ViewModes    mem.Word
	Type         mem.Word
	Font         mem.Ptr[TextAttr]
	DefaultTitle mem.Ptr[mem.CString]
	Gadgets      mem.Ptr[Gadget]
	CustomBitMap mem.Ptr[BitMap]
	Extension    mem.Ptr[TagItem]
}

// PubScreenNode is struct PubScreenNode.
type PubScreenNode struct {
	Node         Node
	Screen       mem.Ptr[Screen]
	Flags        mem.Word
	Size         mem.SWord
	VisitorCount mem.SWord
	SigTask      mem.Ptr[Task]
	SigBit       uint8
	_            [1]byte
}

// ScreenBuffer is struct ScreenBuffer.
type ScreenBuffer struct {
	BitMap   mem.Ptr[BitMap]
	DBufInfo mem.Ptr[DBufInfo]
}
