package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// ExpansionRom is struct ExpansionRom.
type ExpansionRom struct {
	Type         uint8
	Product      uint8
	Flags        uint8
	Reserved03   uint8
	Manufacturer mem.Word
	SerialNumber mem.Long
	InitDiagVec  mem.Word
	Reserved0c   uint8
	Reserved0d   uint8
	Reserved0e   uint8
	Reserved0f   uint8
}

// ExpansionControl is struct ExpansionControl.
type ExpansionControl struct {
	Interrupt   uint8
	Z3HighBase  uint8
	BaseAddress uint8
	Shutup      uint8
	Reserved14  uint8
	Reserved15  uint8
	Reserved16  uint8
	Reserved17  uint8
	Reserved18  uint8
	Reserved19  uint8
	Reserved1a  uint8
	Reserved1b  uint8
	Reserved1c  uint8
	Reserved1d  uint8
	Reserved1e  uint8
	Reserved1f  uint8
}

// DiagArea is struct DiagArea.
type DiagArea struct {
	Config     uint8
	Flags      uint8
	Size       mem.Word
	DiagPoint  mem.Word
	BootPoint  mem.Word
	Name       mem.Word
	Reserved01 mem.Word
	Reserved02 mem.Word
}

// ConfigDev is struct ConfigDev.
type ConfigDev struct {
	Node      Node
	Flags     uint8
	Pad       uint8
	Rom       ExpansionRom
	BoardAddr mem.APtr
	BoardSize mem.Long
	SlotAddr  mem.Word
	SlotSize  mem.Word
	Driver    mem.APtr
	NextCD    mem.Ptr[ConfigDev]
	Unused    [4]mem.Long
}

// CurrentBinding is struct CurrentBinding.
type CurrentBinding struct {
	ConfigDev     mem.Ptr[ConfigDev]
	FileName      mem.Ptr[mem.CString]
	ProductString mem.Ptr[mem.CString]
	ToolTypes     mem.Ptr[mem.Ptr[mem.CString]]
}

// BootNode is struct BootNode.
type BootNode struct {
	Node       Node
	Flags      mem.Word
	DeviceNode mem.APtr
}

// ExpansionBase is struct ExpansionBase.
type ExpansionBase struct {
	LibNode   Library
	Flags     uint8
	Private01 uint8
	Private02 mem.Long
	Private03 mem.Long
	Private04 CurrentBinding
	Private05 List
	MountList List
}
