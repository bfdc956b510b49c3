package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// IEPointerPixel is struct IEPointerPixel.
type IEPointerPixel struct {
	Screen   mem.Ptr[Screen]
	Position Point
}

// IEPointerTablet is struct IEPointerTablet.
type IEPointerTablet struct {
	Range    Point
	Value    Point
	Pressure mem.SWord
}

// IENewTablet is struct IENewTablet.
type IENewTablet struct {
	CallBack        mem.Ptr[Hook]
	ScaledX         mem.Word
	ScaledY         mem.Word
	ScaledXFraction mem.Word
	ScaledYFraction mem.Word
	TabletX         mem.Long
	TabletY         mem.Long
	RangeX          mem.Long
	RangeY          mem.Long
	TagList         mem.Ptr[TagItem]
}

// InputEvent is struct InputEvent.
type InputEvent struct {
	NextEvent mem.Ptr[InputEvent]
	Class     uint8
	SubClass  uint8
	Code      mem.Word
	Qualifier mem.Word
	X         mem.SWord
	Y         mem.SWord
	TimeStamp TimeVal
}

// KeyMap is struct KeyMap.
type KeyMap struct {
	LoKeyMapTypes mem.APtr
	LoKeyMap      mem.Ptr[mem.Long]
	LoCapsable    mem.APtr
	LoRepeatable  mem.APtr
	HiKeyMapTypes mem.APtr
	HiKeyMap      mem.Ptr[mem.Long]
	HiCapsable    mem.APtr
	HiRepeatable  mem.APtr
}

// KeyMapNode is struct KeyMapNode.
type KeyMapNode struct {
	Node   Node
	KeyMap KeyMap
}

// KeyMapResource is struct KeyMapResource.
type KeyMapResource struct {
	Node Node
	List List
}

// EventAddress returns the field that some classes have in place of X and Y.
func (e *InputEvent) EventAddress() *mem.APtr { return mem.As[mem.APtr](&e.X) }
