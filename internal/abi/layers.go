package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// Layer is struct Layer.
type Layer struct {
	Front              mem.Ptr[Layer]
	Back               mem.Ptr[Layer]
	ClipRect           mem.Ptr[ClipRect]
	Rp                 mem.Ptr[RastPort]
	Bounds             Rectangle
	Reserved           [4]uint8
	Priority           mem.Word
	Flags              mem.Word
	SuperBitMap        mem.Ptr[BitMap]
	SuperClipRect      mem.Ptr[ClipRect]
	Window             mem.APtr
	ScrollX            mem.SWord
	ScrollY            mem.SWord
	Cr                 mem.Ptr[ClipRect]
	Cr2                mem.Ptr[ClipRect]
	Crnew              mem.Ptr[ClipRect]
	SuperSaveClipRects mem.Ptr[ClipRect]
	Cliprects          mem.Ptr[ClipRect]
	LayerInfo          mem.Ptr[LayerInfo]
	Lock               SignalSemaphore
	BackFill           mem.Ptr[Hook]
	Reserved1          mem.Long
	ClipRegion         mem.Ptr[Region]
	SaveClipRects      mem.Ptr[Region]
	Width              mem.SWord
	Height             mem.SWord
	Reserved2          [18]uint8
	DamageList         mem.Ptr[Region]
}

// ClipRect is struct ClipRect.
type ClipRect struct {
	Next     mem.Ptr[ClipRect]
	Prev     mem.Ptr[ClipRect]
	Lobs     mem.Ptr[Layer]
	BitMap   mem.Ptr[BitMap]
	Bounds   Rectangle
	P1       mem.APtr
	P2       mem.APtr
	Reserved mem.SLong
}

// LayerInfo is struct Layer_Info.
type LayerInfo struct {
	TopLayer        mem.Ptr[Layer]
	CheckLp         mem.Ptr[Layer]
	Obs             mem.Ptr[ClipRect]
	FreeClipRects   mem.Ptr[ClipRect]
	PrivateReserve1 mem.SLong
	PrivateReserve2 mem.SLong
	Lock            SignalSemaphore
	GsHead          MinList
	PrivateReserve3 mem.SWord
	PrivateReserve4 mem.APtr
	Flags           mem.Word
	FattenCount     int8
	LockLayersCount int8
	PrivateReserve5 mem.SWord
	BlankHook       mem.Ptr[Hook]
	LayerInfoExtra  mem.APtr
}
