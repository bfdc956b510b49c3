package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// GadgetInfo is struct GadgetInfo.
type GadgetInfo struct {
	Screen    mem.Ptr[Screen]
	Window    mem.Ptr[Window]
	Requester mem.Ptr[Requester]
	RastPort  mem.Ptr[RastPort]
	Layer     mem.Ptr[Layer]
	Domain    IBox
	DetailPen uint8
	BlockPen  uint8
	DrInfo    mem.Ptr[DrawInfo]
	Reserved  [6]mem.Long
}

// PGX is struct PGX.
type PGX struct {
	Container IBox
	NewKnob   IBox
}

// IClass is struct IClass.
type IClass struct {
	Dispatcher    Hook
	Reserved      mem.Long
	Super         mem.Ptr[IClass]
	ID            mem.Ptr[mem.CString]
	InstOffset    mem.Word
	InstSize      mem.Word
	UserData      mem.Long
	SubclassCount mem.Long
	ObjectCount   mem.Long
	Flags         mem.Long
}

// Object is struct _Object.
type Object struct {
	Node  MinNode
	Class mem.Ptr[IClass]
}

// ClassLibrary is struct ClassLibrary.
type ClassLibrary struct {
	Lib   Library
	Pad   mem.Word
	Class mem.Ptr[IClass]
}

// OpSet is struct opSet.
type OpSet struct {
	MethodID mem.Long
	AttrList mem.Ptr[TagItem]
	GInfo    mem.Ptr[GadgetInfo]
}

// OpUpdate is struct opUpdate.
type OpUpdate struct {
	MethodID mem.Long
	AttrList mem.Ptr[TagItem]
	GInfo    mem.Ptr[GadgetInfo]
	Flags    mem.Long
}

// OpGet is struct opGet.
type OpGet struct {
	MethodID mem.Long
	AttrID   mem.Long
	Storage  mem.Ptr[mem.Long]
}

// OpAddTail is struct opAddTail.
type OpAddTail struct {
	MethodID mem.Long
	List     mem.Ptr[List]
}

// OpMember is struct opMember.
type OpMember struct {
	MethodID mem.Long
	Object   mem.APtr
}

// GpHitTest is struct gpHitTest.
type GpHitTest struct {
	MethodID mem.Long
	GInfo    mem.Ptr[GadgetInfo]
	Mouse    Point
}

// GpRender is struct gpRender.
type GpRender struct {
	MethodID mem.Long
	GInfo    mem.Ptr[GadgetInfo]
	RPort    mem.Ptr[RastPort]
	Redraw   mem.SLong
}

// GpInput is struct gpInput.
type GpInput struct {
	MethodID    mem.Long
	GInfo       mem.Ptr[GadgetInfo]
	IEvent      mem.Ptr[InputEvent]
	Termination mem.Ptr[mem.SLong]
	Mouse       Point
	TabletData  mem.Ptr[TabletData]
}

// GpGoInactive is struct gpGoInactive.
type GpGoInactive struct {
	MethodID mem.Long
	GInfo    mem.Ptr[GadgetInfo]
	Abort    mem.Long
}

// GpLayout is struct gpLayout.
type GpLayout struct {
	MethodID mem.Long
	GInfo    mem.Ptr[GadgetInfo]
	Initial  mem.Long
}

// ImpFrameBox is struct impFrameBox.
type ImpFrameBox struct {
	MethodID    mem.Long
	ContentsBox mem.Ptr[IBox]
	FrameBox    mem.Ptr[IBox]
	DrInfo      mem.Ptr[DrawInfo]
	FrameFlags  mem.Long
}

// ImpDraw is struct impDraw.
type ImpDraw struct {
	MethodID   mem.Long
	RPort      mem.Ptr[RastPort]
	Offset     Point
	State      mem.Long
	DrInfo     mem.Ptr[DrawInfo]
	Dimensions Dimensions
}

// ImpErase is struct impErase.
type ImpErase struct {
	MethodID   mem.Long
	RPort      mem.Ptr[RastPort]
	Offset     Point
	Dimensions Dimensions
}

// ImpHitTest is struct impHitTest.
type ImpHitTest struct {
	MethodID   mem.Long
	Point      Point
	Dimensions Dimensions
}

// StringExtend is struct StringExtend.
type StringExtend struct {
	Font         mem.Ptr[TextFont]
	Pens         [2]uint8
	ActivePens   [2]uint8
	InitialModes mem.Long
	EditHook     mem.Ptr[Hook]
	WorkBuffer   mem.Ptr[mem.CString]
	Reserved     [4]mem.Long
}

// SGWork is struct SGWork.
type SGWork struct {
	Gadget     mem.Ptr[Gadget]
	StringInfo mem.Ptr[StringInfo]
	WorkBuffer mem.Ptr[mem.CString]
	PrevBuffer mem.Ptr[mem.CString]
	Modes      mem.Long
	IEvent     mem.Ptr[InputEvent]
	Code       mem.Word
	BufferPos  mem.SWord
	NumChars   mem.SWord
	Actions    mem.Long
	LongInt    mem.SLong
	GadgetInfo mem.Ptr[GadgetInfo]
	EditOp     mem.Word
}

// Dimensions is the size in a message to an image.
type Dimensions struct {
	Width, Height mem.SWord
}
