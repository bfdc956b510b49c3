package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// Menu is struct Menu.
type Menu struct {
	NextMenu  mem.Ptr[Menu]
	LeftEdge  mem.SWord
	TopEdge   mem.SWord
	Width     mem.SWord
	Height    mem.SWord
	Flags     mem.Word
	MenuName  mem.APtr
	FirstItem mem.Ptr[MenuItem]
	JazzX     mem.SWord
	JazzY     mem.SWord
	BeatX     mem.SWord
	BeatY     mem.SWord
}

// MenuItem is struct MenuItem.
type MenuItem struct {
	NextItem      mem.Ptr[MenuItem]
	LeftEdge      mem.SWord
	TopEdge       mem.SWord
	Width         mem.SWord
	Height        mem.SWord
	Flags         mem.Word
	MutualExclude mem.SLong
	ItemFill      mem.APtr
	SelectFill    mem.APtr
	Command       int8
	_             [1]byte
	SubItem       mem.Ptr[MenuItem]
	NextSelect    mem.Word
}

// Requester is struct Requester.
type Requester struct {
	OlderRequest mem.Ptr[Requester]
	LeftEdge     mem.SWord
	TopEdge      mem.SWord
	Width        mem.SWord
	Height       mem.SWord
	RelLeft      mem.SWord
	RelTop       mem.SWord
	ReqGadget    mem.Ptr[Gadget]
	ReqBorder    mem.Ptr[Border]
	ReqText      mem.Ptr[IntuiText]
	Flags        mem.Word
	BackFill     uint8
	_            [1]byte
	ReqLayer     mem.Ptr[Layer]
	ReqPad1      [32]uint8
	ImageBMap    mem.Ptr[BitMap]
	RWindow      mem.Ptr[Window]
	ReqImage     mem.Ptr[Image]
	ReqPad2      [32]uint8
}

// Gadget is struct Gadget.
type Gadget struct {
	NextGadget    mem.Ptr[Gadget]
	LeftEdge      mem.SWord
	TopEdge       mem.SWord
	Width         mem.SWord
	Height        mem.SWord
	Flags         mem.Word
	Activation    mem.Word
	GadgetType    mem.Word
	GadgetRender  mem.APtr
	SelectRender  mem.APtr
	GadgetText    mem.Ptr[IntuiText]
	MutualExclude mem.SLong
	SpecialInfo   mem.APtr
	GadgetID      mem.Word
	UserData      mem.APtr
}

// Border is struct Border.
type Border struct {
	LeftEdge   mem.SWord
	TopEdge    mem.SWord
	FrontPen   uint8
	BackPen    uint8
	DrawMode   uint8
	Count      int8
	XY         mem.Ptr[mem.SWord]
	NextBorder mem.Ptr[Border]
}

// IntuiText is struct IntuiText.
type IntuiText struct {
	FrontPen  uint8
	BackPen   uint8
	DrawMode  uint8
	_         [1]byte
	LeftEdge  mem.SWord
	TopEdge   mem.SWord
	ITextFont mem.Ptr[TextAttr]
	IText     mem.Ptr[mem.CString]
	NextText  mem.Ptr[IntuiText]
}

// Window is struct Window.
type Window struct {
	NextWindow   mem.Ptr[Window]
	LeftEdge     mem.SWord
	TopEdge      mem.SWord
	Width        mem.SWord
	Height       mem.SWord
	MouseY       mem.SWord
	MouseX       mem.SWord
	MinWidth     mem.SWord
	MinHeight    mem.SWord
	MaxWidth     mem.Word
	MaxHeight    mem.Word
	Flags        mem.Long
	MenuStrip    mem.Ptr[Menu]
	Title        mem.Ptr[mem.CString]
	FirstRequest mem.Ptr[Requester]
	DMRequest    mem.Ptr[Requester]
	ReqCount     mem.SWord
	WScreen      mem.Ptr[Screen]
	RPort        mem.Ptr[RastPort]
	BorderLeft   int8
	BorderTop    int8
	BorderRight  int8
	BorderBottom int8
	BorderRPort  mem.Ptr[RastPort]
	FirstGadget  mem.Ptr[Gadget]
	Parent       mem.Ptr[Window]
	Descendant   mem.Ptr[Window]
	Pointer      mem.Ptr[mem.Word]
	PtrHeight    int8
	PtrWidth     int8
	XOffset      int8
	YOffset      int8
	IDCMPFlags   mem.Long
	UserPort     mem.Ptr[MsgPort]
	WindowPort   mem.Ptr[MsgPort]
	MessageKey   mem.Ptr[IntuiMessage]
	DetailPen    uint8
	BlockPen     uint8
	CheckMark    mem.Ptr[Image]
	ScreenTitle  mem.Ptr[mem.CString]
	GZZMouseX    mem.SWord
	GZZMouseY    mem.SWord
	GZZWidth     mem.SWord
	GZZHeight    mem.SWord
	ExtData      mem.APtr
	UserData     mem.APtr
	WLayer       mem.Ptr[Layer]
	IFont        mem.Ptr[TextFont]
	MoreFlags    mem.Long
}

// Image is struct Image.
type Image struct {
	LeftEdge   mem.SWord
	TopEdge    mem.SWord
	Width      mem.SWord
	Height     mem.SWord
	Depth      mem.SWord
	ImageData  mem.Ptr[mem.Word]
	PlanePick  uint8
	PlaneOnOff uint8
	NextImage  mem.Ptr[Image]
}

// ExtGadget is struct ExtGadget.
type ExtGadget struct {
	NextGadget     mem.Ptr[ExtGadget]
	LeftEdge       mem.SWord
	TopEdge        mem.SWord
	Width          mem.SWord
	Height         mem.SWord
	Flags          mem.Word
	Activation     mem.Word
	GadgetType     mem.Word
	GadgetRender   mem.APtr
	SelectRender   mem.APtr
	GadgetText     mem.Ptr[IntuiText]
	MutualExclude  mem.SLong
	SpecialInfo    mem.APtr
	GadgetID       mem.Word
	UserData       mem.APtr
	MoreFlags      mem.Long
	BoundsLeftEdge mem.SWord
	BoundsTopEdge  mem.SWord
	BoundsWidth    mem.SWord
	BoundsHeight   mem.SWord
}

// BoolInfo is struct BoolInfo.
type BoolInfo struct {
	Flags    mem.Word
	Mask     mem.Ptr[mem.Word]
	Reserved mem.Long
}

// PropInfo is struct PropInfo.
type PropInfo struct {
	Flags      mem.Word
	HorizPot   mem.Word
	VertPot    mem.Word
	HorizBody  mem.Word
	VertBody   mem.Word
	CWidth     mem.Word
	CHeight    mem.Word
	HPotRes    mem.Word
	VPotRes    mem.Word
	LeftBorder mem.Word
	TopBorder  mem.Word
}

// StringInfo is struct StringInfo.
type StringInfo struct {
	Buffer     mem.Ptr[mem.CString]
	UndoBuffer mem.Ptr[mem.CString]
	BufferPos  mem.SWord
	MaxChars   mem.SWord
	DispPos    mem.SWord
	UndoPos    mem.SWord
	NumChars   mem.SWord
	DispCount  mem.SWord
	CLeft      mem.SWord
	CTop       mem.SWord
	Extension  mem.Ptr[StringExtend]
	LongInt    mem.SLong
	AltKeyMap  mem.Ptr[KeyMap]
}

// IntuiMessage is struct IntuiMessage.
type IntuiMessage struct {
	ExecMessage Message
	Class       mem.Long
	Code        mem.Word
	Qualifier   mem.Word
	IAddress    mem.APtr
	MouseX      mem.SWord
	MouseY      mem.SWord
	Seconds     mem.Long
	Micros      mem.Long
	IDCMPWindow mem.Ptr[Window]
	SpecialLink mem.Ptr[IntuiMessage]
}

// ExtIntuiMessage is struct ExtIntuiMessage.
type ExtIntuiMessage struct {
	IntuiMessage IntuiMessage
	TabletData   mem.Ptr[TabletData]
}

// TabletData is struct TabletData.
type TabletData struct {
	XFraction mem.Word
	YFraction mem.Word
	TabletX   mem.Long
	TabletY   mem.Long
	RangeX    mem.Long
	RangeY    mem.Long
	TagList   mem.Ptr[TagItem]
}

// IBox is struct IBox.
type IBox struct {
	Left   mem.SWord
	Top    mem.SWord
	Width  mem.SWord
	Height mem.SWord
}

// NewWindow is struct NewWindow.
type NewWindow struct {
	LeftEdge    mem.SWord
	TopEdge     mem.SWord
	Width       mem.SWord
	Height      mem.SWord
	DetailPen   uint8
	BlockPen    uint8
	IDCMPFlags  mem.Long
	Flags       mem.Long
	FirstGadget mem.Ptr[Gadget]
	CheckMark   mem.Ptr[Image]
	Title       mem.Ptr[mem.CString]
	Screen      mem.Ptr[Screen]
	BitMap      mem.Ptr[BitMap]
	MinWidth    mem.SWord
	MinHeight   mem.SWord
	MaxWidth    mem.Word
	MaxHeight   mem.Word
	Type        mem.Word
}

// ExtNewWindow is struct ExtNewWindow.
type ExtNewWindow struct {
	LeftEdge    mem.SWord
	TopEdge     mem.SWord
	Width       mem.SWord
	Height      mem.SWord
	DetailPen   uint8
	BlockPen    uint8
	IDCMPFlags  mem.Long
	Flags       mem.Long
	FirstGadget mem.Ptr[Gadget]
	CheckMark   mem.Ptr[Image]
	Title       mem.Ptr[mem.CString]
	Screen      mem.Ptr[Screen]
	BitMap      mem.Ptr[BitMap]
	MinWidth    mem.SWord
	MinHeight   mem.SWord
	MaxWidth    mem.Word
	MaxHeight   mem.Word
	Type        mem.Word
	Extension   mem.Ptr[TagItem]
}

// Remember is struct Remember.
type Remember struct {
	NextRemember mem.Ptr[Remember]
	RememberSize mem.Long
	Memory       mem.APtr
}

// ColorSpec is struct ColorSpec.
type ColorSpec struct {
	ColorIndex mem.SWord
	Red        mem.Word
	Green      mem.Word
	Blue       mem.Word
}

// EasyStruct is struct EasyStruct.
type EasyStruct struct {
	StructSize   mem.Long
	Flags        mem.Long
	Title        mem.Ptr[mem.CString]
	TextFormat   mem.Ptr[mem.CString]
	GadgetFormat mem.Ptr[mem.CString]
}

// TabletHookData is struct TabletHookData.
type TabletHookData struct {
	Screen        mem.Ptr[Screen]
	Width         mem.Long
	Height        mem.Long
	ScreenChanged mem.SLong
}
