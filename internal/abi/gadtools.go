package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// NewGadget is struct NewGadget.
type NewGadget struct {
	LeftEdge   mem.SWord
	TopEdge    mem.SWord
	Width      mem.SWord
	Height     mem.SWord
	GadgetText mem.Ptr[mem.CString]
	TextAttr   mem.Ptr[TextAttr]
	GadgetID   mem.Word
	Flags      mem.Long
	VisualInfo mem.APtr
	UserData   mem.APtr
}

// NewMenu is struct NewMenu.
type NewMenu struct {
	Type          uint8
	_             [1]byte
	Label         mem.Ptr[mem.CString]
	CommKey       mem.Ptr[mem.CString]
	Flags         mem.Word
	MutualExclude mem.SLong
	UserData      mem.APtr
}

// LVDrawMsg is struct LVDrawMsg.
type LVDrawMsg struct {
	MethodID mem.Long
	RastPort mem.Ptr[RastPort]
	DrawInfo mem.Ptr[DrawInfo]
	Bounds   Rectangle
	State    mem.Long
}
