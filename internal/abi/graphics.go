package abi

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// Rectangle is struct Rectangle.
type Rectangle struct {
	MinX mem.SWord
	MinY mem.SWord
	MaxX mem.SWord
	MaxY mem.SWord
}

// Get returns the same pixels as a Go rectangle, whose maximum is exclusive.
func (r *Rectangle) Get() image.Rectangle {
	return image.Rectangle{Min: image.Pt(r.MinX.Int(), r.MinY.Int()), Max: image.Pt(r.MaxX.Int()+1, r.MaxY.Int()+1)}
}

// Set stores the pixels of a Go rectangle.
func (r *Rectangle) Set(rect image.Rectangle) {
	r.MinX.SetInt(rect.Min.X)
	r.MinY.SetInt(rect.Min.Y)
	r.MaxX.SetInt(rect.Max.X - 1)
	r.MaxY.SetInt(rect.Max.Y - 1)
}

// Rect32 is struct Rect32.
type Rect32 struct {
	MinX mem.SLong
	MinY mem.SLong
	MaxX mem.SLong
	MaxY mem.SLong
}

// Point is struct tPoint.
type Point struct {
	X mem.SWord
	Y mem.SWord
}

// Get returns the point.
func (p *Point) Get() image.Point { return image.Pt(p.X.Int(), p.Y.Int()) }

// Set stores the point.
func (p *Point) Set(point image.Point) {
	p.X.SetInt(point.X)
	p.Y.SetInt(point.Y)
}

// BitMap is struct BitMap.
type BitMap struct {
	BytesPerRow mem.Word
	Rows        mem.Word
	Flags       uint8
	Depth       uint8
	Pad         mem.Word
	Planes      [8]mem.APtr
}

// GfxBase is struct GfxBase.
type GfxBase struct {
	LibNode              Library
	ActiView             mem.Ptr[View]
	Copinit              mem.Ptr[CopInit]
	Cia                  mem.Ptr[mem.SLong]
	Blitter              mem.Ptr[mem.SLong]
	LOFlist              mem.Ptr[mem.Word]
	SHFlist              mem.Ptr[mem.Word]
	Blthd                mem.Ptr[BltNode]
	Blttl                mem.Ptr[BltNode]
	Bsblthd              mem.Ptr[BltNode]
	Bsblttl              mem.Ptr[BltNode]
	Vbsrv                Interrupt
	Timsrv               Interrupt
	Bltsrv               Interrupt
	TextFonts            List
	DefaultFont          mem.Ptr[TextFont]
	Modes                mem.Word
	VBlank               int8
	Debug                int8
	BeamSync             mem.SWord
	SystemBplcon0        mem.SWord
	SpriteReserved       uint8
	Bytereserved         uint8
	Flags                mem.Word
	BlitLock             mem.SWord
	BlitNest             mem.SWord
	BlitWaitQ            List
	BlitOwner            mem.Ptr[Task]
	TOFWaitQ             List
	DisplayFlags         mem.Word
	SimpleSprites        mem.Ptr[mem.Ptr[SimpleSprite]]
	MaxDisplayRow        mem.Word
	MaxDisplayColumn     mem.Word
	NormalDisplayRows    mem.Word
	NormalDisplayColumns mem.Word
	NormalDPMX           mem.Word
	NormalDPMY           mem.Word
	LastChanceMemory     mem.Ptr[SignalSemaphore]
	LCMptr               mem.Ptr[mem.Word]
	MicrosPerLine        mem.Word
	MinDisplayColumn     mem.Word
	ChipRevBits0         uint8
	MemType              uint8
	Reserved             [4]uint8
	MonitorID            mem.Word
	Hedley               [8]mem.Long
	Sprites              [8]mem.Long
	Sprites1             [8]mem.Long
	Count                mem.SWord
	Hedleyflags          mem.Word
	Tmp                  mem.SWord
	Table                mem.Ptr[mem.SLong]
	CurrentTotRows       mem.Word
	CurrentTotCclks      mem.Word
	Hint                 uint8
	Hint2                uint8
	Nreserved            [4]mem.Long
	A2024SyncRaster      mem.Ptr[mem.SLong]
	DeltaPal             mem.Word
	DeltaNtsc            mem.Word
	CurrentMonitor       mem.Ptr[MonitorSpec]
	MonitorList          List
	DefaultMonitor       mem.Ptr[MonitorSpec]
	MonitorListSemaphore mem.Ptr[SignalSemaphore]
	DisplayInfoDataBase  mem.APtr
	TopLine              mem.Word
	ActiViewCprSemaphore mem.Ptr[SignalSemaphore]
	UtilBase             mem.Ptr[mem.Long]
	ExecBase             mem.Ptr[mem.Long]
	Bwshifts             mem.APtr
	StrtFetchMasks       mem.Ptr[mem.Word]
	StopFetchMasks       mem.Ptr[mem.Word]
	Overrun              mem.Ptr[mem.Word]
	RealStops            mem.Ptr[mem.SWord]
	SpriteWidth          mem.Word
	SpriteFMode          mem.Word
	SoftSprites          int8
	Arraywidth           int8
	DefaultSpriteWidth   mem.Word
	SprMoveDisable       int8
	WantChips            uint8
	BoardMemType         uint8
	Bugs                 uint8
	LayersBase           mem.Ptr[mem.Long]
	ColorMask            mem.Long
	IVector              mem.APtr
	IData                mem.APtr
	SpecialCounter       mem.Long
	DBList               mem.APtr
	MonitorFlags         mem.Word
	ScanDoubledSprites   uint8
	BP3Bits              uint8
	MonitorVBlank        AnalogSignalInterval
	NaturalMonitor       mem.Ptr[MonitorSpec]
	ProgData             mem.APtr
	ExtSprites           uint8
	Pad3                 uint8
	GfxFlags             mem.Word
	VBCounter            mem.Long
	HashTableSemaphore   mem.Ptr[SignalSemaphore]
	HWEmul               [9]mem.Ptr[mem.Long]
}

// ExtendedNode is struct ExtendedNode.
type ExtendedNode struct {
	Succ      mem.Ptr[Node]
	Pred      mem.Ptr[Node]
	Type      uint8
	Pri       int8
	Name      mem.Ptr[mem.CString]
	Subsystem uint8
	Subtype   uint8
	Library   mem.APtr
	Init      mem.APtr
}

// Isrvstr is struct Isrvstr.
type Isrvstr struct {
	Node  Node
	Iptr  mem.Ptr[Isrvstr]
	Code  mem.APtr
	Ccode mem.APtr
	Carg  mem.APtr
}

// RastPort is struct RastPort.
type RastPort struct {
	Layer        mem.Ptr[Layer]
	BitMap       mem.Ptr[BitMap]
	AreaPtrn     mem.Ptr[mem.Word]
	TmpRas       mem.Ptr[TmpRas]
	AreaInfo     mem.Ptr[AreaInfo]
	GelsInfo     mem.Ptr[GelsInfo]
	Mask         uint8
	FgPen        uint8
	BgPen        uint8
	AOlPen       uint8
	DrawMode     uint8
	AreaPtSz     int8
	Linpatcnt    int8
	Dummy        int8
	Flags        mem.Word
	LinePtrn     mem.Word
	CpX          mem.SWord
	CpY          mem.SWord
	Minterms     [8]uint8
	PenWidth     mem.SWord
	PenHeight    mem.SWord
	Font         mem.Ptr[TextFont]
	AlgoStyle    uint8
	TxFlags      uint8
	TxHeight     mem.Word
	TxWidth      mem.Word
	TxBaseline   mem.Word
	TxSpacing    mem.SWord
	RPUser       mem.Ptr[mem.APtr]
	Longreserved [2]mem.Long
	Wordreserved [7]mem.Word
	Reserved     [8]uint8
}

// AreaInfo is struct AreaInfo.
type AreaInfo struct {
	VctrTbl  mem.Ptr[Point]
	VctrPtr  mem.Ptr[Point]
	FlagTbl  mem.APtr
	FlagPtr  mem.APtr
	Count    mem.SWord
	MaxCount mem.SWord
	FirstX   mem.SWord
	FirstY   mem.SWord
}

// TmpRas is struct TmpRas.
type TmpRas struct {
	RasPtr mem.APtr
	Size   mem.SLong
}

// GelsInfo is struct GelsInfo.
type GelsInfo struct {
	SprRsrvd      uint8
	Flags         uint8
	GelHead       mem.Ptr[VSprite]
	GelTail       mem.Ptr[VSprite]
	NextLine      mem.Ptr[mem.SWord]
	LastColor     mem.Ptr[mem.Ptr[mem.SWord]]
	CollHandler   mem.Ptr[CollTable]
	Leftmost      mem.SWord
	Rightmost     mem.SWord
	Topmost       mem.SWord
	Bottommost    mem.SWord
	FirstBlissObj mem.APtr
	LastBlissObj  mem.APtr
}

// Region is struct Region.
type Region struct {
	Bounds          Rectangle
	RegionRectangle mem.Ptr[RegionRectangle]
}

// RegionRectangle is struct RegionRectangle.
type RegionRectangle struct {
	Next   mem.Ptr[RegionRectangle]
	Prev   mem.Ptr[RegionRectangle]
	Bounds Rectangle
}

// BitScaleArgs is struct BitScaleArgs.
type BitScaleArgs struct {
	SrcX        mem.Word
	SrcY        mem.Word
	SrcWidth    mem.Word
	SrcHeight   mem.Word
	XSrcFactor  mem.Word
	YSrcFactor  mem.Word
	DestX       mem.Word
	DestY       mem.Word
	DestWidth   mem.Word
	DestHeight  mem.Word
	XDestFactor mem.Word
	YDestFactor mem.Word
	SrcBitMap   mem.Ptr[BitMap]
	DestBitMap  mem.Ptr[BitMap]
	Flags       mem.Long
	XDDA        mem.Word
	YDDA        mem.Word
	Reserved1   mem.SLong
	Reserved2   mem.SLong
}
