package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// RigidDiskBlock is struct RigidDiskBlock.
type RigidDiskBlock struct {
	ID                 mem.Long
	SummedLongs        mem.Long
	ChkSum             mem.SLong
	HostID             mem.Long
	BlockBytes         mem.Long
	Flags              mem.Long
	BadBlockList       mem.Long
	PartitionList      mem.Long
	FileSysHeaderList  mem.Long
	DriveInit          mem.Long
	Reserved1          [6]mem.Long
	Cylinders          mem.Long
	Sectors            mem.Long
	Heads              mem.Long
	Interleave         mem.Long
	Park               mem.Long
	Reserved2          [3]mem.Long
	WritePreComp       mem.Long
	ReducedWrite       mem.Long
	StepRate           mem.Long
	Reserved3          [5]mem.Long
	RDBBlocksLo        mem.Long
	RDBBlocksHi        mem.Long
	LoCylinder         mem.Long
	HiCylinder         mem.Long
	CylBlocks          mem.Long
	AutoParkSeconds    mem.Long
	HighRDSKBlock      mem.Long
	Reserved4          mem.Long
	DiskVendor         [8]uint8
	DiskProduct        [16]uint8
	DiskRevision       [4]uint8
	ControllerVendor   [8]uint8
	ControllerProduct  [16]uint8
	ControllerRevision [4]uint8
	DriveInitName      [40]uint8
}

// BadBlockEntry is struct BadBlockEntry.
type BadBlockEntry struct {
	BadBlock  mem.Long
	GoodBlock mem.Long
}

// BadBlockBlock is struct BadBlockBlock.
type BadBlockBlock struct {
	ID          mem.Long
	SummedLongs mem.Long
	ChkSum      mem.SLong
	HostID      mem.Long
	Next        mem.Long
	Reserved    mem.Long
	BlockPairs  [61]BadBlockEntry
}

// PartitionBlock is struct PartitionBlock.
type PartitionBlock struct {
	ID          mem.Long
	SummedLongs mem.Long
	ChkSum      mem.SLong
	HostID      mem.Long
	Next        mem.Long
	Flags       mem.Long
	Reserved1   [2]mem.Long
	DevFlags    mem.Long
	DriveName   [32]uint8
	Reserved2   [15]mem.Long
	Environment [20]mem.Long
	EReserved   [12]mem.Long
}

// FileSysHeaderBlock is struct FileSysHeaderBlock.
type FileSysHeaderBlock struct {
	ID            mem.Long
	SummedLongs   mem.Long
	ChkSum        mem.SLong
	HostID        mem.Long
	Next          mem.Long
	Flags         mem.Long
	Reserved1     [2]mem.Long
	DosType       mem.Long
	Version       mem.Long
	PatchFlags    mem.Long
	Type          mem.Long
	Task          mem.Long
	Lock          mem.Long
	Handler       mem.Long
	StackSize     mem.Long
	Priority      mem.SLong
	Startup       mem.SLong
	SegListBlocks mem.SLong
	GlobalVec     mem.SLong
	Reserved2     [23]mem.Long
	FileSysName   [84]uint8
}

// LoadSegBlock is struct LoadSegBlock.
type LoadSegBlock struct {
	ID          mem.Long
	SummedLongs mem.Long
	ChkSum      mem.SLong
	HostID      mem.Long
	Next        mem.Long
	LoadData    [123]mem.Long
}

// SCSICmd is struct SCSICmd.
type SCSICmd struct {
	Data        mem.Ptr[mem.Word]
	Length      mem.Long
	Actual      mem.Long
	Command     mem.APtr
	CmdLength   mem.Word
	CmdActual   mem.Word
	Flags       uint8
	Status      uint8
	SenseData   mem.APtr
	SenseLength mem.Word
	SenseActual mem.Word
}

// IOExtTD is struct IOExtTD.
type IOExtTD struct {
	Req      IOStdReq
	Count    mem.Long
	SecLabel mem.Long
}

// DriveGeometry is struct DriveGeometry.
type DriveGeometry struct {
	SectorSize   mem.Long
	TotalSectors mem.Long
	Cylinders    mem.Long
	CylSectors   mem.Long
	Heads        mem.Long
	TrackSectors mem.Long
	BufMemType   mem.Long
	DeviceType   uint8
	Flags        uint8
	Reserved     mem.Word
}

// TDUPublicUnit is struct TDU_PublicUnit.
type TDUPublicUnit struct {
	Unit           Unit
	Comp01Track    mem.Word
	Comp10Track    mem.Word
	Comp11Track    mem.Word
	StepDelay      mem.Long
	SettleDelay    mem.Long
	RetryCnt       uint8
	PubFlags       uint8
	CurrTrk        mem.Word
	CalibrateDelay mem.Long
	Counter        mem.Long
}
