package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// IOAudio is struct IOAudio.
type IOAudio struct {
	Request  IORequest
	AllocKey mem.SWord
	Data     mem.APtr
	Length   mem.Long
	Period   mem.Word
	Volume   mem.Word
	Cycles   mem.Word
	WriteMsg Message
}

// BootBlock is struct BootBlock.
type BootBlock struct {
	Id       [4]uint8
	Chksum   mem.SLong
	Dosblock mem.SLong
}

// ClipboardUnitPartial is struct ClipboardUnitPartial.
type ClipboardUnitPartial struct {
	Node    Node
	UnitNum mem.Long
}

// IOClipReq is struct IOClipReq.
type IOClipReq struct {
	Message Message
	Device  mem.Ptr[Device]
	Unit    mem.Ptr[ClipboardUnitPartial]
	Command mem.Word
	Flags   uint8
	Error   int8
	Actual  mem.Long
	Length  mem.Long
	Data    mem.Ptr[mem.CString]
	Offset  mem.Long
	ClipID  mem.SLong
}

// SatisfyMsg is struct SatisfyMsg.
type SatisfyMsg struct {
	Msg    Message
	Unit   mem.Word
	ClipID mem.SLong
}

// ClipHookMsg is struct ClipHookMsg.
type ClipHookMsg struct {
	Type      mem.Long
	ChangeCmd mem.SLong
	ClipID    mem.SLong
}

// ConUnit is struct ConUnit.
type ConUnit struct {
	MP           MsgPort
	Window       mem.Ptr[Window]
	XCP          mem.SWord
	YCP          mem.SWord
	XMax         mem.SWord
	YMax         mem.SWord
	XRSize       mem.SWord
	YRSize       mem.SWord
	XROrigin     mem.SWord
	YROrigin     mem.SWord
	XRExtant     mem.SWord
	YRExtant     mem.SWord
	XMinShrink   mem.SWord
	YMinShrink   mem.SWord
	XCCP         mem.SWord
	YCCP         mem.SWord
	KeyMapStruct KeyMap
	TabStops     [80]mem.Word
	Mask         int8
	FgPen        int8
	BgPen        int8
	AOLPen       int8
	DrawMode     int8
	Obsolete1    int8
	Obsolete2    mem.APtr
	Minterms     [8]uint8
	Font         mem.Ptr[TextFont]
	AlgoStyle    uint8
	TxFlags      uint8
	TxHeight     mem.Word
	TxWidth      mem.Word
	TxBaseline   mem.Word
	TxSpacing    mem.SWord
	Modes        [3]uint8
	RawEvents    [3]uint8
}

// GamePortTrigger is struct GamePortTrigger.
type GamePortTrigger struct {
	Keys    mem.Word
	Timeout mem.Word
	XDelta  mem.Word
	YDelta  mem.Word
}

// NarratorRB is struct narrator_rb.
type NarratorRB struct {
	Message      IOStdReq
	Rate         mem.Word
	Pitch        mem.Word
	Mode         mem.Word
	Sex          mem.Word
	ChMasks      mem.APtr
	NmMasks      mem.Word
	Volume       mem.Word
	Sampfreq     mem.Word
	Mouths       uint8
	Chanmask     uint8
	Numchan      uint8
	Flags        uint8
	F0enthusiasm uint8
	F0perturb    uint8
	F1adj        int8
	F2adj        int8
	F3adj        int8
	A1adj        int8
	A2adj        int8
	A3adj        int8
	Articulate   uint8
	Centralize   uint8
	Centphon     mem.Ptr[mem.CString]
	AVbias       int8
	AFbias       int8
	Priority     int8
	Pad1         int8
}

// MouthRB is struct mouth_rb.
type MouthRB struct {
	Voice  NarratorRB
	Width  uint8
	Height uint8
	Shape  uint8
	Sync   uint8
}

// IOPArray is struct IOPArray.
type IOPArray struct {
	PTermArray0 mem.Long
	PTermArray1 mem.Long
}

// IOExtPar is struct IOExtPar.
type IOExtPar struct {
	IOPar      IOStdReq
	PExtFlags  mem.Long
	Status     uint8
	ParFlags   uint8
	PTermArray IOPArray
}

// IOPrtCmdReq is struct IOPrtCmdReq.
type IOPrtCmdReq struct {
	Message    Message
	Device     mem.Ptr[Device]
	Unit       mem.Ptr[Unit]
	Command    mem.Word
	Flags      uint8
	Error      int8
	PrtCommand mem.Word
	Parm0      uint8
	Parm1      uint8
	Parm2      uint8
	Parm3      uint8
}

// IODRPReq is struct IODRPReq.
type IODRPReq struct {
	Message   Message
	Device    mem.Ptr[Device]
	Unit      mem.Ptr[Unit]
	Command   mem.Word
	Flags     uint8
	Error     int8
	RastPort  mem.Ptr[RastPort]
	ColorMap  mem.Ptr[ColorMap]
	Modes     mem.Long
	SrcX      mem.Word
	SrcY      mem.Word
	SrcWidth  mem.Word
	SrcHeight mem.Word
	DestCols  mem.SLong
	DestRows  mem.SLong
	Special   mem.Word
}

// DeviceData is struct DeviceData.
type DeviceData struct {
	Device      Library
	Segment     mem.APtr
	ExecBase    mem.APtr
	CmdVectors  mem.APtr
	CmdBytes    mem.APtr
	NumCommands mem.Word
}

// ColorEntry is struct colorEntry.
type ColorEntry struct {
	ColorLong mem.Long
}

// IOTArray is struct IOTArray.
type IOTArray struct {
	TermArray0 mem.Long
	TermArray1 mem.Long
}

// IOExtSer is struct IOExtSer.
type IOExtSer struct {
	IOSer     IOStdReq
	CtlChar   mem.Long
	RBufLen   mem.Long
	ExtFlags  mem.Long
	Baud      mem.Long
	BrkTime   mem.Long
	TermArray IOTArray
	ReadLen   uint8
	WriteLen  uint8
	StopBits  uint8
	SerFlags  uint8
	Status    mem.Word
}
