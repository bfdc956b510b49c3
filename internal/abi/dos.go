package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// DateTime is struct DateTime.
type DateTime struct {
	Stamp   DateStamp
	Format  uint8
	Flags   uint8
	StrDay  mem.Ptr[mem.CString]
	StrDate mem.Ptr[mem.CString]
	StrTime mem.Ptr[mem.CString]
}

// DateStamp is struct DateStamp.
type DateStamp struct {
	Days   mem.SLong
	Minute mem.SLong
	Tick   mem.SLong
}

// FileInfoBlock is struct FileInfoBlock.
type FileInfoBlock struct {
	DiskKey      mem.SLong
	DirEntryType mem.SLong
	FileName     [108]uint8
	Protection   mem.SLong
	EntryType    mem.SLong
	Size         mem.SLong
	NumBlocks    mem.SLong
	Date         DateStamp
	Comment      [80]uint8
	OwnerUID     mem.Word
	OwnerGID     mem.Word
	Reserved     [32]uint8
}

// InfoData is struct InfoData.
type InfoData struct {
	NumSoftErrors mem.SLong
	UnitNumber    mem.SLong
	DiskState     mem.SLong
	NumBlocks     mem.SLong
	NumBlocksUsed mem.SLong
	BytesPerBlock mem.SLong
	DiskType      mem.SLong
	VolumeNode    mem.BPtr[DeviceList]
	InUse         mem.SLong
}

// AnchorPath is struct AnchorPath.
type AnchorPath struct {
	Base       mem.Ptr[AChain]
	Last       mem.Ptr[AChain]
	BreakBits  mem.SLong
	FoundBreak mem.SLong
	Flags      int8
	Reserved   int8
	Strlen     mem.SWord
	Info       FileInfoBlock
	Buf        [1]uint8
	_          [1]byte
}

// AChain is struct AChain.
type AChain struct {
	Child  mem.Ptr[AChain]
	Parent mem.Ptr[AChain]
	Lock   mem.BPtr[FileLock]
	Info   FileInfoBlock
	Flags  int8
	String [1]uint8
}

// Process is struct Process.
type Process struct {
	Task           Task
	MsgPort        MsgPort
	Pad            mem.SWord
	SegList        mem.BPtr[mem.Long]
	StackSize      mem.SLong
	GlobVec        mem.APtr
	TaskNum        mem.SLong
	StackBase      mem.BPtr[mem.Long]
	Result2        mem.SLong
	CurrentDir     mem.BPtr[FileLock]
	CIS            mem.BPtr[FileHandle]
	COS            mem.BPtr[FileHandle]
	ConsoleTask    mem.Ptr[MsgPort]
	FileSystemTask mem.Ptr[MsgPort]
	CLI            mem.BPtr[CLI]
	ReturnAddr     mem.APtr
	PktWait        mem.APtr
	WindowPtr      mem.APtr
	HomeDir        mem.BPtr[FileLock]
	Flags          mem.SLong
	ExitCode       mem.APtr
	ExitData       mem.SLong
	Arguments      mem.Ptr[mem.CString]
	LocalVars      MinList
	ShellPrivate   mem.Long
	CES            mem.BPtr[FileHandle]
}

// FileHandle is struct FileHandle.
type FileHandle struct {
	Link  mem.Ptr[Message]
	Port  mem.SLong
	Type  mem.Ptr[MsgPort]
	Buf   mem.BPtr[mem.Long]
	Pos   mem.SLong
	End   mem.SLong
	Func1 mem.SLong
	Func2 mem.SLong
	Func3 mem.SLong
	Arg1  mem.SLong
	Arg2  mem.SLong
}

// DosPacket is struct DosPacket.
type DosPacket struct {
	Link mem.Ptr[Message]
	Port mem.Ptr[MsgPort]
	Type mem.SLong
	Res1 mem.SLong
	Res2 mem.SLong
	Arg1 mem.SLong
	Arg2 mem.SLong
	Arg3 mem.SLong
	Arg4 mem.SLong
	Arg5 mem.SLong
	Arg6 mem.SLong
	Arg7 mem.SLong
}

// StandardPacket is struct StandardPacket.
type StandardPacket struct {
	Msg Message
	Pkt DosPacket
}

// ErrorString is struct ErrorString.
type ErrorString struct {
	Nums    mem.Ptr[mem.SLong]
	Strings mem.Ptr[mem.CString]
}

// DosLibrary is struct DosLibrary.
type DosLibrary struct {
	Lib           Library
	Root          mem.Ptr[RootNode]
	GV            mem.APtr
	A2            mem.SLong
	A5            mem.SLong
	A6            mem.SLong
	Errors        mem.Ptr[ErrorString]
	TimeReq       mem.Ptr[TimeRequest]
	UtilityBase   mem.Ptr[Library]
	IntuitionBase mem.Ptr[Library]
}

// RootNode is struct RootNode.
type RootNode struct {
	TaskArray          mem.BPtr[mem.Long]
	ConsoleSegment     mem.BPtr[SegList]
	Time               DateStamp
	RestartSeg         mem.SLong
	Info               mem.BPtr[DosInfo]
	FileHandlerSegment mem.BPtr[SegList]
	CliList            MinList
	BootProc           mem.Ptr[MsgPort]
	ShellSegment       mem.BPtr[SegList]
	Flags              mem.SLong
}

// CliProcList is struct CliProcList.
type CliProcList struct {
	Node  MinNode
	First mem.SLong
	Array mem.Ptr[mem.Ptr[MsgPort]]
}

// DosInfo is struct DosInfo.
type DosInfo struct {
	McName     mem.BPtr[Segment]
	DevInfo    mem.BPtr[DosList]
	Devices    mem.BPtr[mem.Long]
	Handlers   mem.BPtr[mem.Long]
	NetHand    mem.APtr
	DevLock    SignalSemaphore
	EntryLock  SignalSemaphore
	DeleteLock SignalSemaphore
}

// Segment is struct Segment.
type Segment struct {
	Next mem.BPtr[Segment]
	UC   mem.SLong
	Seg  mem.BPtr[SegList]
	Name [4]uint8
}

// CLI is struct CommandLineInterface.
type CLI struct {
	Result2        mem.SLong
	SetName        mem.BPtr[mem.BString]
	CommandDir     mem.BPtr[PathNode]
	ReturnCode     mem.SLong
	CommandName    mem.BPtr[mem.BString]
	FailLevel      mem.SLong
	Prompt         mem.BPtr[mem.BString]
	StandardInput  mem.BPtr[FileHandle]
	CurrentInput   mem.BPtr[FileHandle]
	CommandFile    mem.BPtr[mem.BString]
	Interactive    mem.SLong
	Background     mem.SLong
	CurrentOutput  mem.BPtr[FileHandle]
	DefaultStack   mem.SLong
	StandardOutput mem.BPtr[FileHandle]
	Module         mem.BPtr[SegList]
}

// DeviceList is struct DeviceList.
type DeviceList struct {
	Next       mem.BPtr[DosList]
	Type       mem.SLong
	Task       mem.Ptr[MsgPort]
	Lock       mem.BPtr[FileLock]
	VolumeDate DateStamp
	LockList   mem.BPtr[FileLock]
	DiskType   mem.SLong
	Unused     mem.SLong
	Name       mem.BPtr[mem.BString]
}

// DevInfo is struct DevInfo.
type DevInfo struct {
	Next      mem.BPtr[DosList]
	Type      mem.SLong
	Task      mem.APtr
	Lock      mem.BPtr[FileLock]
	Handler   mem.BPtr[mem.BString]
	StackSize mem.SLong
	Priority  mem.SLong
	Startup   mem.SLong
	SegList   mem.BPtr[SegList]
	GlobVec   mem.BPtr[mem.Long]
	Name      mem.BPtr[mem.BString]
}

// AssignList is struct AssignList.
type AssignList struct {
	Next mem.Ptr[AssignList]
	Lock mem.BPtr[FileLock]
}

// DosList is struct DosList.
type DosList struct {
	Next      mem.BPtr[DosList]
	Type      mem.SLong
	Task      mem.Ptr[MsgPort]
	Lock      mem.BPtr[FileLock]
	Handler   mem.BPtr[mem.BString]
	StackSize mem.SLong
	Priority  mem.SLong
	Startup   mem.Long
	SegList   mem.BPtr[SegList]
	GlobVec   mem.BPtr[mem.Long]
	Name      mem.BPtr[mem.BString]
}

// DevProc is struct DevProc.
type DevProc struct {
	Port    mem.Ptr[MsgPort]
	Lock    mem.BPtr[FileLock]
	Flags   mem.Long
	DevNode mem.Ptr[DosList]
}

// FileLock is struct FileLock.
type FileLock struct {
	Link   mem.BPtr[FileLock]
	Key    mem.SLong
	Access mem.SLong
	Task   mem.Ptr[MsgPort]
	Volume mem.BPtr[DeviceList]
}

// ExAllData is struct ExAllData.
type ExAllData struct {
	Next     mem.Ptr[ExAllData]
	Name     mem.Ptr[mem.CString]
	Type     mem.SLong
	Size     mem.Long
	Prot     mem.Long
	Days     mem.Long
	Mins     mem.Long
	Ticks    mem.Long
	Comment  mem.Ptr[mem.CString]
	OwnerUID mem.Word
	OwnerGID mem.Word
}

// ExAllControl is struct ExAllControl.
type ExAllControl struct {
	Entries     mem.Long
	LastKey     mem.Long
	MatchString mem.Ptr[mem.CString]
	MatchFunc   mem.Ptr[Hook]
}

// DosEnvec is struct DosEnvec.
type DosEnvec struct {
	TableSize      mem.Long
	SizeBlock      mem.Long
	SecOrg         mem.Long
	Surfaces       mem.Long
	SectorPerBlock mem.Long
	BlocksPerTrack mem.Long
	Reserved       mem.Long
	PreAlloc       mem.Long
	Interleave     mem.Long
	LowCyl         mem.Long
	HighCyl        mem.Long
	NumBuffers     mem.Long
	BufMemType     mem.Long
	MaxTransfer    mem.Long
	Mask           mem.Long
	BootPri        mem.SLong
	DosType        mem.Long
	Baud           mem.Long
	Control        mem.Long
	BootBlocks     mem.Long
}

// FileSysStartupMsg is struct FileSysStartupMsg.
type FileSysStartupMsg struct {
	Unit    mem.Long
	Device  mem.BPtr[mem.BString]
	Environ mem.BPtr[DosEnvec]
	Flags   mem.Long
}

// DeviceNode is struct DeviceNode.
type DeviceNode struct {
	Next      mem.BPtr[DosList]
	Type      mem.Long
	Task      mem.Ptr[MsgPort]
	Lock      mem.BPtr[FileLock]
	Handler   mem.BPtr[mem.BString]
	StackSize mem.Long
	Priority  mem.SLong
	Startup   mem.BPtr[mem.Long]
	SegList   mem.BPtr[SegList]
	GlobalVec mem.BPtr[mem.Long]
	Name      mem.BPtr[mem.BString]
}

// NotifyMessage is struct NotifyMessage.
type NotifyMessage struct {
	ExecMessage Message
	Class       mem.Long
	Code        mem.Word
	NReq        mem.Ptr[NotifyRequest]
	DoNotTouch  mem.Long
	DoNotTouch2 mem.Long
}

// NotifyRequest is struct NotifyRequest.
type NotifyRequest struct {
	Name      mem.Ptr[mem.CString]
	FullName  mem.Ptr[mem.CString]
	UserData  mem.Long
	Flags     mem.Long
	Task      mem.Ptr[Task]
	SignalNum uint8
	Pad       [3]uint8
	Reserved  [4]mem.Long
	MsgCount  mem.Long
	Handler   mem.Ptr[MsgPort]
}

// CSource is struct CSource.
type CSource struct {
	Buffer mem.APtr
	Length mem.SLong
	CurChr mem.SLong
}

// RDArgs is struct RDArgs.
type RDArgs struct {
	Source  CSource
	DAList  mem.SLong
	Buffer  mem.APtr
	BufSiz  mem.SLong
	ExtHelp mem.Ptr[mem.CString]
	Flags   mem.SLong
}

// RecordLock is struct RecordLock.
type RecordLock struct {
	FH     mem.BPtr[FileHandle]
	Offset mem.Long
	Length mem.Long
	Mode   mem.Long
}

// ExtendedCLI is struct ExtendedCommandLineInterface.
type ExtendedCLI struct {
	Result2        mem.SLong
	SetName        mem.BPtr[mem.BString]
	CommandDir     mem.BPtr[PathNode]
	ReturnCode     mem.SLong
	CommandName    mem.BPtr[mem.BString]
	FailLevel      mem.SLong
	Prompt         mem.BPtr[mem.BString]
	StandardInput  mem.BPtr[FileHandle]
	CurrentInput   mem.BPtr[FileHandle]
	CommandFile    mem.BPtr[mem.BString]
	Interactive    mem.SLong
	Background     mem.SLong
	CurrentOutput  mem.BPtr[FileHandle]
	DefaultStack   mem.SLong
	StandardOutput mem.BPtr[FileHandle]
	Module         mem.BPtr[SegList]
	Hook           Hook
	This           mem.Ptr[ExtendedCLI]
	Version        mem.SLong
}

// HistoryNode is struct HistoryNode.
type HistoryNode struct {
	Node MinNode
	Line mem.Ptr[mem.CString]
}

// LocalVar is struct LocalVar.
type LocalVar struct {
	Node  Node
	Flags mem.Word
	Value mem.APtr
	Len   mem.Long
}

// SegList is the link in front of each loaded segment. The long word before it
// is the size of the allocation, and the segment's contents follow it.
type SegList struct {
	Next mem.BPtr[SegList]
}

// PathNode is one directory of a Shell's command path.
type PathNode struct {
	Next mem.BPtr[PathNode]
	Lock mem.BPtr[FileLock]
}

// AssignFields is what an assign keeps where a device has its handler.
type AssignFields struct {
	AssignName mem.Ptr[mem.CString]
	List       mem.Ptr[AssignList]
}

// Assign returns the fields of an entry that is an assign.
func (d *DosList) Assign() *AssignFields { return mem.As[AssignFields](&d.Handler) }

// Volume returns an entry that is a volume.
func (d *DosList) Volume() *DeviceList { return mem.As[DeviceList](d) }

// Port returns the field that a request with NRF_SEND_MESSAGE has in place of Task.
func (n *NotifyRequest) Port() *mem.Ptr[MsgPort] { return mem.As[mem.Ptr[MsgPort]](&n.Task) }
