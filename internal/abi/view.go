package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// CopList is struct CopList.
type CopList struct {
	Next      mem.Ptr[CopList]
	CopList   mem.Ptr[CopList]
	ViewPort  mem.Ptr[ViewPort]
	CopIns    mem.Ptr[CopIns]
	CopPtr    mem.Ptr[CopIns]
	CopLStart mem.Ptr[mem.Word]
	CopSStart mem.Ptr[mem.Word]
	Count     mem.SWord
	MaxCount  mem.SWord
	DyOffset  mem.SWord
	SLRepeat  mem.Word
	Flags     mem.Word
}

// CopIns is struct CopIns.
type CopIns struct {
	OpCode   mem.SWord
	VWaitPos mem.SWord
	HWaitPos mem.SWord
}

// CprList is struct cprlist.
type CprList struct {
	Next     mem.Ptr[CprList]
	Start    mem.Ptr[mem.Word]
	MaxCount mem.SWord
}

// UCopList is struct UCopList.
type UCopList struct {
	Next         mem.Ptr[UCopList]
	FirstCopList mem.Ptr[CopList]
	CopList      mem.Ptr[CopList]
}

// CopInit is struct copinit.
type CopInit struct {
	VsyncHblank [2]mem.Word
	Diagstrt    [12]mem.Word
	Fm0         [2]mem.Word
	Diwstart    [10]mem.Word
	Bplcon2     [2]mem.Word
	Sprfix      [16]mem.Word
	Sprstrtup   [32]mem.Word
	Wait14      [2]mem.Word
	Normhblank  [2]mem.Word
	Jump        [2]mem.Word
	WaitForever [6]mem.Word
	Sprstop     [8]mem.Word
}

// QueryHeader is struct QueryHeader.
type QueryHeader struct {
	StructID  mem.Long
	DisplayID mem.Long
	SkipID    mem.Long
	Length    mem.Long
}

// DisplayInfo is struct DisplayInfo.
type DisplayInfo struct {
	Header           QueryHeader
	NotAvailable     mem.Word
	PropertyFlags    mem.Long
	Resolution       Point
	PixelSpeed       mem.Word
	NumStdSprites    mem.Word
	PaletteRange     mem.Word
	SpriteResolution Point
	Pad              [4]uint8
	RedBits          uint8
	GreenBits        uint8
	BlueBits         uint8
	Pad2             [5]uint8
	Reserved         [2]mem.Long
}

// DimensionInfo is struct DimensionInfo.
type DimensionInfo struct {
	Header          QueryHeader
	MaxDepth        mem.Word
	MinRasterWidth  mem.Word
	MinRasterHeight mem.Word
	MaxRasterWidth  mem.Word
	MaxRasterHeight mem.Word
	Nominal         Rectangle
	MaxOScan        Rectangle
	VideoOScan      Rectangle
	TxtOScan        Rectangle
	StdOScan        Rectangle
	Pad             [14]uint8
	Reserved        [2]mem.Long
}

// MonitorInfo is struct MonitorInfo.
type MonitorInfo struct {
	Header              QueryHeader
	Mspc                mem.Ptr[MonitorSpec]
	ViewPosition        Point
	ViewResolution      Point
	ViewPositionRange   Rectangle
	TotalRows           mem.Word
	TotalColorClocks    mem.Word
	MinRow              mem.Word
	Compatibility       mem.SWord
	Pad                 [32]uint8
	MouseTicks          Point
	DefaultViewPosition Point
	PreferredModeID     mem.Long
	Reserved            [2]mem.Long
}

// NameInfo is struct NameInfo.
type NameInfo struct {
	Header   QueryHeader
	Name     [32]uint8
	Reserved [2]mem.Long
}

// VecInfo is struct VecInfo.
type VecInfo struct {
	Header   QueryHeader
	Vec      mem.APtr
	Data     mem.APtr
	Type     mem.Word
	Pad      [3]mem.Word
	Reserved [2]mem.Long
}

// MonitorSpec is struct MonitorSpec.
type MonitorSpec struct {
	Node                         ExtendedNode
	Flags                        mem.Word
	Ratioh                       mem.SLong
	Ratiov                       mem.SLong
	TotalRows                    mem.Word
	TotalColorclocks             mem.Word
	DeniseMaxDisplayColumn       mem.Word
	BeamCon0                     mem.Word
	MinRow                       mem.Word
	Special                      mem.Ptr[SpecialMonitor]
	OpenCount                    mem.Word
	Transform                    mem.APtr
	Translate                    mem.APtr
	Scale                        mem.APtr
	Xoffset                      mem.Word
	Yoffset                      mem.Word
	LegalView                    Rectangle
	Maxoscan                     mem.APtr
	Videoscan                    mem.APtr
	DeniseMinDisplayColumn       mem.Word
	DisplayCompatible            mem.Long
	DisplayInfoDataBase          List
	DisplayInfoDataBaseSemaphore SignalSemaphore
	MrgCop                       mem.APtr
	LoadView                     mem.APtr
	KillView                     mem.APtr
}

// SpecialMonitor is struct SpecialMonitor.
type SpecialMonitor struct {
	Node      ExtendedNode
	Flags     mem.Word
	Monitor   mem.APtr
	Reserved1 mem.APtr
	Reserved2 mem.APtr
	Reserved3 mem.APtr
	Hblank    AnalogSignalInterval
	Vblank    AnalogSignalInterval
	Hsync     AnalogSignalInterval
	Vsync     AnalogSignalInterval
}

// AnalogSignalInterval is struct AnalogSignalInterval.
type AnalogSignalInterval struct {
	Start mem.Word
	Stop  mem.Word
}

// ViewPort is struct ViewPort.
type ViewPort struct {
	Next             mem.Ptr[ViewPort]
	ColorMap         mem.Ptr[ColorMap]
	DspIns           mem.Ptr[CopList]
	SprIns           mem.Ptr[CopList]
	ClrIns           mem.Ptr[CopList]
	UCopIns          mem.Ptr[UCopList]
	DWidth           mem.SWord
	DHeight          mem.SWord
	DxOffset         mem.SWord
	DyOffset         mem.SWord
	Modes            mem.Word
	SpritePriorities uint8
	ExtendedModes    uint8
	RasInfo          mem.Ptr[RasInfo]
}

// View is struct View.
type View struct {
	ViewPort   mem.Ptr[ViewPort]
	LOFCprList mem.Ptr[CprList]
	SHFCprList mem.Ptr[CprList]
	DyOffset   mem.SWord
	DxOffset   mem.SWord
	Modes      mem.Word
}

// ColorMap is struct ColorMap.
type ColorMap struct {
	Flags             uint8
	Type              uint8
	Count             mem.Word
	ColorTable        mem.Ptr[mem.Word]
	Vpe               mem.Ptr[ViewPortExtra]
	LowColorBits      mem.Ptr[mem.Word]
	TransparencyPlane uint8
	SpriteResolution  uint8
	SpriteResDefault  uint8
	AuxFlags          uint8
	Vp                mem.Ptr[ViewPort]
	NormalDisplayInfo mem.APtr
	CoerceDisplayInfo mem.APtr
	BatchItems        mem.Ptr[TagItem]
	VPModeID          mem.Long
	PalExtra          mem.Ptr[PaletteExtra]
	SpriteBaseEven    mem.Word
	SpriteBaseOdd     mem.Word
	Bp0Base           mem.Word
	Bp1Base           mem.Word
}

// RasInfo is struct RasInfo.
type RasInfo struct {
	Next     mem.Ptr[RasInfo]
	BitMap   mem.Ptr[BitMap]
	RxOffset mem.SWord
	RyOffset mem.SWord
}

// ViewExtra is struct ViewExtra.
type ViewExtra struct {
	N       ExtendedNode
	View    mem.Ptr[View]
	Monitor mem.Ptr[MonitorSpec]
	TopLine mem.Word
}

// ViewPortExtra is struct ViewPortExtra.
type ViewPortExtra struct {
	N           ExtendedNode
	ViewPort    mem.Ptr[ViewPort]
	DisplayClip Rectangle
	VecTable    mem.APtr
	DriverData  [2]mem.APtr
	Flags       mem.Word
	Origin      [2]Point
	Cop1ptr     mem.Long
	Cop2ptr     mem.Long
}

// PaletteExtra is struct PaletteExtra.
type PaletteExtra struct {
	Semaphore      SignalSemaphore
	FirstFree      mem.Word
	NFree          mem.Word
	FirstShared    mem.Word
	NShared        mem.Word
	RefCnt         mem.Ptr[mem.Word]
	AllocList      mem.APtr
	ViewPort       mem.Ptr[ViewPort]
	SharableColors mem.Word
}

// DBufInfo is struct DBufInfo.
type DBufInfo struct {
	Link1       mem.APtr
	Count1      mem.Long
	SafeMessage Message
	UserData1   mem.APtr
	Link2       mem.APtr
	Count2      mem.Long
	DispMessage Message
	UserData2   mem.APtr
	MatchLong   mem.Long
	CopPtr1     mem.APtr
	CopPtr2     mem.APtr
	CopPtr3     mem.APtr
	BeamPos1    mem.Word
	BeamPos2    mem.Word
}
