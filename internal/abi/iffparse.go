package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// IFFHandle is struct IFFHandle.
type IFFHandle struct {
	Stream mem.Long
	Flags  mem.Long
	Depth  mem.SLong
}

// IFFStreamCmd is struct IFFStreamCmd.
type IFFStreamCmd struct {
	Command mem.SLong
	Buf     mem.APtr
	NBytes  mem.SLong
}

// ContextNode is struct ContextNode.
type ContextNode struct {
	Node MinNode
	ID   mem.SLong
	Type mem.SLong
	Size mem.SLong
	Scan mem.SLong
}

// LocalContextItem is struct LocalContextItem.
type LocalContextItem struct {
	Node  MinNode
	ID    mem.Long
	Type  mem.Long
	Ident mem.Long
}

// StoredProperty is struct StoredProperty.
type StoredProperty struct {
	Size mem.SLong
	Data mem.APtr
}

// CollectionItem is struct CollectionItem.
type CollectionItem struct {
	Next mem.Ptr[CollectionItem]
	Size mem.SLong
	Data mem.APtr
}

// ClipboardHandle is struct ClipboardHandle.
type ClipboardHandle struct {
	Req         IOClipReq
	CBport      MsgPort
	SatisfyPort MsgPort
}
