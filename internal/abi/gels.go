package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// VSprite is struct VSprite.
type VSprite struct {
	NextVSprite mem.Ptr[VSprite]
	PrevVSprite mem.Ptr[VSprite]
	DrawPath    mem.Ptr[VSprite]
	ClearPath   mem.Ptr[VSprite]
	OldY        mem.SWord
	OldX        mem.SWord
	Flags       mem.Word
	Y           mem.SWord
	X           mem.SWord
	Height      mem.SWord
	Width       mem.SWord
	Depth       mem.SWord
	MeMask      mem.Word
	HitMask     mem.Word
	ImageData   mem.APtr
	BorderLine  mem.APtr
	CollMask    mem.APtr
	SprColors   mem.Ptr[mem.Word]
	VSBob       mem.Ptr[Bob]
	PlanePick   uint8
	PlaneOnOff  uint8
	VUserExt    mem.SWord
}

// Bob is struct Bob.
type Bob struct {
	Flags       mem.Word
	SaveBuffer  mem.APtr
	ImageShadow mem.APtr
	Before      mem.Ptr[Bob]
	After       mem.Ptr[Bob]
	BobVSprite  mem.Ptr[VSprite]
	BobComp     mem.Ptr[AnimComp]
	DBuffer     mem.Ptr[DBufPacket]
	BUserExt    mem.SWord
}

// AnimComp is struct AnimComp.
type AnimComp struct {
	Flags        mem.Word
	Timer        mem.SWord
	TimeSet      mem.SWord
	NextComp     mem.Ptr[AnimComp]
	PrevComp     mem.Ptr[AnimComp]
	NextSeq      mem.Ptr[AnimComp]
	PrevSeq      mem.Ptr[AnimComp]
	AnimCRoutine mem.APtr
	YTrans       mem.SWord
	XTrans       mem.SWord
	HeadOb       mem.Ptr[AnimOb]
	AnimBob      mem.Ptr[Bob]
}

// DBufPacket is struct DBufPacket.
type DBufPacket struct {
	BufY      mem.SWord
	BufX      mem.SWord
	BufPath   mem.Ptr[VSprite]
	BufBuffer mem.APtr
}

// AnimOb is struct AnimOb.
type AnimOb struct {
	NextOb       mem.Ptr[AnimOb]
	PrevOb       mem.Ptr[AnimOb]
	Clock        mem.SLong
	AnOldY       mem.SWord
	AnOldX       mem.SWord
	AnY          mem.SWord
	AnX          mem.SWord
	YVel         mem.SWord
	XVel         mem.SWord
	YAccel       mem.SWord
	XAccel       mem.SWord
	RingYTrans   mem.SWord
	RingXTrans   mem.SWord
	AnimORoutine mem.APtr
	HeadComp     mem.Ptr[AnimComp]
	AUserExt     mem.SWord
}

// CollTable is struct collTable.
type CollTable struct {
	CollPtrs [16]mem.APtr
}

// SimpleSprite is struct SimpleSprite.
type SimpleSprite struct {
	Posctldata mem.APtr
	Height     mem.Word
	X          mem.Word
	Y          mem.Word
	Num        mem.Word
}

// ExtSprite is struct ExtSprite.
type ExtSprite struct {
	SimpleSprite SimpleSprite
	Wordwidth    mem.Word
	Flags        mem.Word
}
