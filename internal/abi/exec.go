package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// Device is struct Device.
type Device struct {
	Library Library
}

// Unit is struct Unit.
type Unit struct {
	MsgPort MsgPort
	Flags   uint8
	Pad     uint8
	OpenCnt mem.Word
}

// ExecBase is struct ExecBase.
type ExecBase struct {
	LibNode              Library
	SoftVer              mem.Word
	LowMemChkSum         mem.Word
	ChkBase              mem.Long
	ColdCapture          mem.APtr
	CoolCapture          mem.APtr
	WarmCapture          mem.APtr
	SysStkUpper          mem.APtr
	SysStkLower          mem.APtr
	MaxLocMem            mem.Long
	DebugEntry           mem.APtr
	DebugData            mem.APtr
	AlertData            mem.APtr
	MaxExtMem            mem.APtr
	ChkSum               mem.Word
	IntVects             [16]IntVector
	ThisTask             mem.Ptr[Task]
	IdleCount            mem.Long
	DispCount            mem.Long
	Quantum              mem.Word
	Elapsed              mem.Word
	SysFlags             mem.Word
	IDNestCnt            int8
	TDNestCnt            int8
	AttnFlags            mem.Word
	AttnResched          mem.Word
	ResModules           mem.APtr
	TaskTrapCode         mem.APtr
	TaskExceptCode       mem.APtr
	TaskExitCode         mem.APtr
	TaskSigAlloc         mem.Long
	TaskTrapAlloc        mem.Word
	MemList              List
	ResourceList         List
	DeviceList           List
	IntrList             List
	LibList              List
	PortList             List
	TaskReady            List
	TaskWait             List
	SoftInts             [5]SoftIntList
	LastAlert            [4]mem.SLong
	VBlankFrequency      uint8
	PowerSupplyFrequency uint8
	SemaphoreList        List
	KickMemPtr           mem.APtr
	KickTagPtr           mem.APtr
	KickCheckSum         mem.APtr
	Pad0                 mem.Word
	LaunchPoint          mem.Long
	RamLibPrivate        mem.APtr
	EClockFrequency      mem.Long
	CacheControl         mem.Long
	TaskID               mem.Long
	Reserved1            [5]mem.Long
	MMULock              mem.APtr
	Reserved2            [3]mem.Long
	MemHandlers          MinList
	MemHandler           mem.APtr
}

// Interrupt is struct Interrupt.
type Interrupt struct {
	Node Node
	Data mem.APtr
	Code mem.APtr
}

// IntVector is struct IntVector.
type IntVector struct {
	Data mem.APtr
	Code mem.APtr
	Node mem.Ptr[Interrupt]
}

// SoftIntList is struct SoftIntList.
type SoftIntList struct {
	List List
	Pad  mem.Word
}

// IORequest is struct IORequest.
type IORequest struct {
	Message Message
	Device  mem.Ptr[Library]
	Unit    mem.Ptr[Unit]
	Command mem.Word
	Flags   uint8
	Error   int8
}

// IOStdReq is struct IOStdReq.
type IOStdReq struct {
	Message Message
	Device  mem.Ptr[Library]
	Unit    mem.Ptr[Unit]
	Command mem.Word
	Flags   uint8
	Error   int8
	Actual  mem.Long
	Length  mem.Long
	Data    mem.APtr
	Offset  mem.Long
}

// Library is struct Library.
type Library struct {
	Node     Node
	Flags    uint8
	Pad      uint8
	NegSize  mem.Word
	PosSize  mem.Word
	Version  mem.Word
	Revision mem.Word
	IdString mem.Ptr[mem.CString]
	Sum      mem.Long
	OpenCnt  mem.Word
}

// List is struct List.
type List struct {
	Head     mem.Ptr[Node]
	Tail     mem.Ptr[Node]
	TailPred mem.Ptr[Node]
	Type     uint8
	Pad      uint8
}

// MinList is struct MinList.
type MinList struct {
	Head     mem.Ptr[MinNode]
	Tail     mem.Ptr[MinNode]
	TailPred mem.Ptr[MinNode]
}

// MemChunk is struct MemChunk.
type MemChunk struct {
	Next  mem.Ptr[MemChunk]
	Bytes mem.Long
}

// MemHeader is struct MemHeader.
type MemHeader struct {
	Node       Node
	Attributes mem.Word
	First      mem.Ptr[MemChunk]
	Lower      mem.APtr
	Upper      mem.APtr
	Free       mem.Long
}

// MemEntry is struct MemEntry.
type MemEntry struct {
	Addr   mem.APtr
	Length mem.Long
}

// MemList is struct MemList.
type MemList struct {
	Node       Node
	NumEntries mem.Word
	ME         [1]MemEntry
}

// MemHandlerData is struct MemHandlerData.
type MemHandlerData struct {
	RequestSize  mem.Long
	RequestFlags mem.Long
	Flags        mem.Long
}

// Node is struct Node.
type Node struct {
	Succ mem.Ptr[Node]
	Pred mem.Ptr[Node]
	Type uint8
	Pri  int8
	Name mem.Ptr[mem.CString]
}

// MinNode is struct MinNode.
type MinNode struct {
	Succ mem.Ptr[MinNode]
	Pred mem.Ptr[MinNode]
}

// MsgPort is struct MsgPort.
type MsgPort struct {
	Node    Node
	Flags   uint8
	SigBit  uint8
	SigTask mem.Ptr[Task]
	MsgList List
}

// Message is struct Message.
type Message struct {
	Node      Node
	ReplyPort mem.Ptr[MsgPort]
	Length    mem.Word
}

// Resident is struct Resident.
type Resident struct {
	MatchWord mem.Word
	MatchTag  mem.Ptr[Resident]
	EndSkip   mem.APtr
	Flags     uint8
	Version   uint8
	Type      uint8
	Pri       int8
	Name      mem.Ptr[mem.CString]
	IdString  mem.Ptr[mem.CString]
	Init      mem.APtr
}

// SemaphoreRequest is struct SemaphoreRequest.
type SemaphoreRequest struct {
	Link   MinNode
	Waiter mem.Ptr[Task]
}

// SignalSemaphore is struct SignalSemaphore.
type SignalSemaphore struct {
	Link         Node
	NestCount    mem.SWord
	WaitQueue    MinList
	MultipleLink SemaphoreRequest
	Owner        mem.Ptr[Task]
	QueueCount   mem.SWord
}

// SemaphoreMessage is struct SemaphoreMessage.
type SemaphoreMessage struct {
	Message   Message
	Semaphore mem.Ptr[SignalSemaphore]
}

// Semaphore is struct Semaphore.
type Semaphore struct {
	MsgPort MsgPort
	Bids    mem.SWord
}

// Task is struct Task.
type Task struct {
	Node       Node
	Flags      uint8
	State      uint8
	IDNestCnt  int8
	TDNestCnt  int8
	SigAlloc   mem.Long
	SigWait    mem.Long
	SigRecvd   mem.Long
	SigExcept  mem.Long
	TrapAlloc  mem.Word
	TrapAble   mem.Word
	ExceptData mem.APtr
	ExceptCode mem.APtr
	TrapData   mem.APtr
	TrapCode   mem.APtr
	SPReg      mem.APtr
	SPLower    mem.APtr
	SPUpper    mem.APtr
	Switch     mem.APtr
	Launch     mem.APtr
	MemEntry   List
	UserData   mem.APtr
}

// StackSwapStruct is struct StackSwapStruct.
type StackSwapStruct struct {
	Lower   mem.APtr
	Upper   mem.Long
	Pointer mem.APtr
}
