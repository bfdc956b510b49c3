package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// LocaleBase is struct LocaleBase.
type LocaleBase struct {
	LibNode    Library
	SysPatches mem.Word
}

// Locale is struct Locale.
type Locale struct {
	LocaleName            mem.Ptr[mem.CString]
	LanguageName          mem.Ptr[mem.CString]
	PrefLanguages         [10]mem.Ptr[mem.CString]
	Flags                 mem.Long
	CodeSet               mem.Long
	CountryCode           mem.Long
	TelephoneCode         mem.Long
	GMTOffset             mem.SLong
	MeasuringSystem       uint8
	CalendarType          uint8
	Reserved0             [2]uint8
	DateTimeFormat        mem.Ptr[mem.CString]
	DateFormat            mem.Ptr[mem.CString]
	TimeFormat            mem.Ptr[mem.CString]
	ShortDateTimeFormat   mem.Ptr[mem.CString]
	ShortDateFormat       mem.Ptr[mem.CString]
	ShortTimeFormat       mem.Ptr[mem.CString]
	DecimalPoint          mem.Ptr[mem.CString]
	GroupSeparator        mem.Ptr[mem.CString]
	FracGroupSeparator    mem.Ptr[mem.CString]
	Grouping              mem.Ptr[mem.CString]
	FracGrouping          mem.Ptr[mem.CString]
	MonDecimalPoint       mem.Ptr[mem.CString]
	MonGroupSeparator     mem.Ptr[mem.CString]
	MonFracGroupSeparator mem.Ptr[mem.CString]
	MonGrouping           mem.Ptr[mem.CString]
	MonFracGrouping       mem.Ptr[mem.CString]
	MonFracDigits         uint8
	MonIntFracDigits      uint8
	Reserved1             [2]uint8
	MonCS                 mem.Ptr[mem.CString]
	MonSmallCS            mem.Ptr[mem.CString]
	MonIntCS              mem.Ptr[mem.CString]
	MonPositiveSign       mem.Ptr[mem.CString]
	MonPositiveSpaceSep   uint8
	MonPositiveSignPos    uint8
	MonPositiveCSPos      uint8
	Reserved2             uint8
	MonNegativeSign       mem.Ptr[mem.CString]
	MonNegativeSpaceSep   uint8
	MonNegativeSignPos    uint8
	MonNegativeCSPos      uint8
	Reserved3             uint8
}

// Catalog is struct Catalog.
type Catalog struct {
	Link     Node
	Pad      mem.Word
	Language mem.Ptr[mem.CString]
	CodeSet  mem.Long
	Version  mem.Word
	Revision mem.Word
}
