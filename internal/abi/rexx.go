package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// IoBuff is struct IoBuff.
type IoBuff struct {
	IobNode RexxRsrc
	IobRpt  mem.APtr
	IobRct  mem.SLong
	IobDFH  mem.SLong
	IobLock mem.APtr
	IobBct  mem.SLong
	IobArea [204]int8
}

// RexxMsgPort is struct RexxMsgPort.
type RexxMsgPort struct {
	Node      RexxRsrc
	Port      MsgPort
	ReplyList List
}

// RxsLib is struct RxsLib.
type RxsLib struct {
	Node       Library
	Flags      uint8
	Shadow     uint8
	SysBase    mem.APtr
	DOSBase    mem.APtr
	IeeeDPBase mem.APtr
	SegList    mem.SLong
	NIL        mem.SLong
	Chunk      mem.SLong
	MaxNest    mem.SLong
	NULL       mem.Ptr[NexxStr]
	FALSE      mem.Ptr[NexxStr]
	TRUE       mem.Ptr[NexxStr]
	REXX       mem.Ptr[NexxStr]
	COMMAND    mem.Ptr[NexxStr]
	STDIN      mem.Ptr[NexxStr]
	STDOUT     mem.Ptr[NexxStr]
	STDERR     mem.Ptr[NexxStr]
	Version    mem.Ptr[mem.CString]
	TaskName   mem.Ptr[mem.CString]
	TaskPri    mem.SLong
	TaskSeg    mem.SLong
	StackSize  mem.SLong
	RexxDir    mem.Ptr[mem.CString]
	CTABLE     mem.Ptr[mem.CString]
	Notice     mem.Ptr[mem.CString]
	RexxPort   MsgPort
	ReadLock   mem.Word
	TraceFH    mem.SLong
	TaskList   List
	NumTask    mem.SWord
	LibList    List
	NumLib     mem.SWord
	ClipList   List
	NumClip    mem.SWord
	MsgList    List
	NumMsg     mem.SWord
	PgmList    List
	NumPgm     mem.SWord
	TraceCnt   mem.Word
	Avail      mem.SWord
}

// NexxStr is struct NexxStr.
type NexxStr struct {
	Ivalue mem.SLong
	Length mem.Word
	Flags  uint8
	Hash   uint8
	Buff   [8]int8
}

// RexxArg is struct RexxArg.
type RexxArg struct {
	Size   mem.SLong
	Length mem.Word
	Flags  uint8
	Hash   uint8
	Buff   [8]int8
}

// RexxMsg is struct RexxMsg.
type RexxMsg struct {
	Node      Message
	TaskBlock mem.APtr
	LibBase   mem.APtr
	Action    mem.SLong
	Result1   mem.SLong
	Result2   mem.SLong
	Args      [16]mem.Ptr[mem.CString]
	PassPort  mem.Ptr[MsgPort]
	CommAddr  mem.Ptr[mem.CString]
	FileExt   mem.Ptr[mem.CString]
	Stdin     mem.SLong
	Stdout    mem.SLong
	Avail     mem.SLong
}

// RexxRsrc is struct RexxRsrc.
type RexxRsrc struct {
	Node Node
	Func mem.SWord
	Base mem.APtr
	Size mem.SLong
	Arg1 mem.SLong
	Arg2 mem.SLong
}

// RexxTask is struct RexxTask.
type RexxTask struct {
	Global   [200]int8
	MsgPort  MsgPort
	Flags    uint8
	SigBit   int8
	ClientID mem.APtr
	MsgPkt   mem.APtr
	TaskID   mem.APtr
	RexxPort mem.APtr
	ErrTrap  mem.APtr
	StackPtr mem.APtr
	Header1  List
	Header2  List
	Header3  List
	Header4  List
	Header5  List
}

// SrcNode is struct SrcNode.
type SrcNode struct {
	Succ mem.Ptr[SrcNode]
	Pred mem.Ptr[SrcNode]
	Ptr  mem.APtr
	Size mem.SLong
}
