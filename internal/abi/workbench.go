package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// WBStartup is struct WBStartup.
type WBStartup struct {
	Message    Message
	Process    mem.Ptr[MsgPort]
	Segment    mem.BPtr[SegList]
	NumArgs    mem.SLong
	ToolWindow mem.Ptr[mem.CString]
	ArgList    mem.Ptr[WBArg]
}

// WBArg is struct WBArg.
type WBArg struct {
	Lock mem.BPtr[FileLock]
	Name mem.APtr
}

// OldDrawerData is struct OldDrawerData.
type OldDrawerData struct {
	NewWindow NewWindow
	CurrentX  mem.SLong
	CurrentY  mem.SLong
}

// DrawerData is struct DrawerData.
type DrawerData struct {
	NewWindow NewWindow
	CurrentX  mem.SLong
	CurrentY  mem.SLong
	Flags     mem.Long
	ViewModes mem.Word
}

// DiskObject is struct DiskObject.
type DiskObject struct {
	Magic       mem.Word
	Version     mem.Word
	Gadget      Gadget
	Type        uint8
	_           [1]byte
	DefaultTool mem.Ptr[mem.CString]
	ToolTypes   mem.Ptr[mem.Ptr[mem.CString]]
	CurrentX    mem.SLong
	CurrentY    mem.SLong
	DrawerData  mem.Ptr[DrawerData]
	ToolWindow  mem.Ptr[mem.CString]
	StackSize   mem.SLong
}

// FreeList is struct FreeList.
type FreeList struct {
	NumFree mem.SWord
	MemList List
}

// AppMessage is struct AppMessage.
type AppMessage struct {
	Message  Message
	Type     mem.Word
	UserData mem.Long
	ID       mem.Long
	NumArgs  mem.SLong
	ArgList  mem.Ptr[WBArg]
	Version  mem.Word
	Class    mem.Word
	MouseX   mem.SWord
	MouseY   mem.SWord
	Seconds  mem.Long
	Micros   mem.Long
	Reserved [8]mem.Long
}

// AppWindow is struct AppWindow.
type AppWindow struct {
	PRIVATE mem.APtr
}

// AppIcon is struct AppIcon.
type AppIcon struct {
	PRIVATE mem.APtr
}

// AppMenuItem is struct AppMenuItem.
type AppMenuItem struct {
	PRIVATE mem.APtr
}
