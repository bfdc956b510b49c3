package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// NewBroker is struct NewBroker.
type NewBroker struct {
	Version         int8
	_               [1]byte
	Name            mem.Ptr[mem.CString]
	Title           mem.Ptr[mem.CString]
	Descr           mem.Ptr[mem.CString]
	Unique          mem.SWord
	Flags           mem.SWord
	Pri             int8
	_               [1]byte
	Port            mem.Ptr[MsgPort]
	ReservedChannel mem.SWord
}

// InputXpression is struct InputXpression.
type InputXpression struct {
	Version   uint8
	Class     uint8
	Code      mem.Word
	CodeMask  mem.Word
	Qualifier mem.Word
	QualMask  mem.Word
	QualSame  mem.Word
}
