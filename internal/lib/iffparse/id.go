package iffparse

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// GoodID reports whether id is printable, and all spaces if it begins with one.
func (l *Library) GoodID(id int32) bool {
	return (id>>24 != ' ' || id == abi.ID_NULL) && every(id, func(c byte) bool { return c >= ' ' && c <= '~' })
}

// GoodType reports whether id is a good ID of capitals, digits and spaces.
func (l *Library) GoodType(id int32) bool {
	return l.GoodID(id) && every(id, func(c byte) bool { return c == ' ' || c >= '0' && c <= '9' || c >= 'A' && c <= 'Z' })
}

func every(id int32, good func(byte) bool) bool {
	return good(byte(id>>24)) && good(byte(id>>16)) && good(byte(id>>8)) && good(byte(id))
}

// IDtoStr writes id to a buffer of five bytes, which it returns.
func (l *Library) IDtoStr(id uint32, buffer mem.Addr) mem.Addr {
	l.space.SetLong(buffer, id)
	l.space.SetByte(buffer+4, 0)
	return buffer
}

func isGroup(id int32) bool {
	return id == abi.ID_FORM || id == abi.ID_LIST || id == abi.ID_CAT || id == abi.ID_PROP
}

// checkPlace returns the error, if any, of a chunk in a parent that may be nil.
func checkPlace(id int32, parent *context) int32 {
	switch {
	case isGroup(id) && id != abi.ID_PROP:
		return 0
	case parent == nil:
		return abi.IFFERR_NOTIFF
	}
	around := parent.ID.Get()
	if id == abi.ID_PROP && around == abi.ID_LIST || id != abi.ID_PROP && (around == abi.ID_FORM || around == abi.ID_PROP) {
		return 0
	}
	return abi.IFFERR_SYNTAX
}
