package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// ClockData is struct ClockData.
type ClockData struct {
	Sec   mem.Word
	Min   mem.Word
	Hour  mem.Word
	Mday  mem.Word
	Month mem.Word
	Year  mem.Word
	Wday  mem.Word
}

// Hook is struct Hook.
type Hook struct {
	MinNode  MinNode
	Entry    mem.APtr
	SubEntry mem.APtr
	Data     mem.APtr
}

// NamedObject is struct NamedObject.
type NamedObject struct {
	Object mem.APtr
}

// TagItem is struct TagItem.
type TagItem struct {
	Tag  mem.Long
	Data mem.Long
}

// UtilityBase is struct UtilityBase.
type UtilityBase struct {
	LibNode  Library
	Language uint8
	Reserved uint8
}
