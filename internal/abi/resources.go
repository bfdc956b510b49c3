package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// MathIEEEBase is struct MathIEEEBase.
type MathIEEEBase struct {
	MathIEEEBaseLibNode      Library
	MathIEEEBaseReserved     [18]uint8
	MathIEEEBaseTaskOpenLib  mem.APtr
	MathIEEEBaseTaskCloseLib mem.APtr
}

// DiscResourceUnit is struct DiscResourceUnit.
type DiscResourceUnit struct {
	Message   Message
	DiscBlock Interrupt
	DiscSync  Interrupt
	Index     Interrupt
}

// DiscResource is struct DiscResource.
type DiscResource struct {
	Library     Library
	Current     mem.Ptr[DiscResourceUnit]
	Flags       uint8
	Pad         uint8
	SysLib      mem.Ptr[Library]
	CiaResource mem.Ptr[Library]
	UnitID      [4]mem.Long
	Waiting     List
	DiscBlock   Interrupt
	DiscSync    Interrupt
	Index       Interrupt
	CurrTask    mem.Ptr[Task]
}

// FileSysResource is struct FileSysResource.
type FileSysResource struct {
	Node           Node
	Creator        mem.Ptr[mem.CString]
	FileSysEntries List
}

// FileSysEntry is struct FileSysEntry.
type FileSysEntry struct {
	Node       Node
	DosType    mem.Long
	Version    mem.Long
	PatchFlags mem.Long
	Type       mem.Long
	Task       mem.APtr
	Lock       mem.BPtr[FileLock]
	Handler    mem.BPtr[mem.BString]
	StackSize  mem.Long
	Priority   mem.SLong
	Startup    mem.BPtr[mem.Long]
	SegList    mem.BPtr[SegList]
	GlobalVec  mem.BPtr[mem.Long]
}

// MathIEEEResource is struct MathIEEEResource.
type MathIEEEResource struct {
	Node         Node
	Flags        mem.Word
	BaseAddr     mem.Ptr[mem.SLong]
	DblBasInit   mem.APtr
	DblTransInit mem.APtr
	SglBasInit   mem.APtr
	SglTransInit mem.APtr
	ExtBasInit   mem.APtr
	ExtTransInit mem.APtr
}
