package mem

import (
	"bytes"
	"unsafe"
)

// MaxString is the longest C string that [Space.CString] returns.
const MaxString = 1 << 20

func (s *Space) at(addr Addr) unsafe.Pointer { return unsafe.Add(s.base, addr&s.mask) }

// Byte returns the byte at addr.
func (s *Space) Byte(addr Addr) uint8 { return *(*uint8)(s.at(addr)) }

// Word returns the 16 bits at addr.
func (s *Space) Word(addr Addr) uint16 { return (*Word)(s.at(addr)).Get() }

// Long returns the 32 bits at addr.
func (s *Space) Long(addr Addr) uint32 { return (*Long)(s.at(addr)).Get() }

// SetByte stores data at addr. Like a store through a structure, it does not
// call [Space.Changed].
func (s *Space) SetByte(addr Addr, value uint8) { *(*uint8)(s.at(addr)) = value }

// SetWord is [Space.SetByte] for 16 bits.
func (s *Space) SetWord(addr Addr, value uint16) { (*Word)(s.at(addr)).Set(value) }

// SetLong is [Space.SetByte] for 32 bits.
func (s *Space) SetLong(addr Addr, value uint32) { (*Long)(s.at(addr)).Set(value) }

// Bytes returns the size bytes at addr, not a copy, for reading or for writing
// data that cannot be code. A wild size is a [Fault].
func (s *Space) Bytes(addr Addr, size uint32) []byte {
	if size > strayLimit {
		s.mustBeKept(addr, size)
	}
	return unsafe.Slice((*byte)(s.at(addr)), size)
}

func (s *Space) mustBeKept(addr Addr, size uint32) {
	if !s.Kept(addr, size) {
		Faultf("the %d bytes at $%08x are not in memory", size, uint32(addr))
	}
}

// Writable is [Space.Bytes] for writing anything, instructions included. Fill
// the slice before the guest next runs.
func (s *Space) Writable(addr Addr, size uint32) []byte {
	data := s.Bytes(addr, size)
	s.Changed(addr, size)
	return data
}

// Write copies data to addr.
func (s *Space) Write(addr Addr, data []byte) { copy(s.Writable(addr, uint32(len(data))), data) }

// CBytes returns the C string at addr without its NUL, not a copy. It is empty
// for address 0, and cut at [MaxString].
func (s *Space) CBytes(addr Addr) []byte {
	if addr == 0 {
		return nil
	}
	text := unsafe.Slice((*byte)(s.at(addr)), MaxString)
	if end := bytes.IndexByte(text, 0); end >= 0 {
		return text[:end:end]
	}
	return text
}

// CString returns a copy of [Space.CBytes]: Latin-1 bytes, not UTF-8.
func (s *Space) CString(addr Addr) string { return string(s.CBytes(addr)) }

// SetCString stores text and a NUL at addr.
func (s *Space) SetCString(addr Addr, text string) {
	to := s.Writable(addr, uint32(len(text))+1)
	to[copy(to, text)] = 0
}

// BString returns the string at addr that begins with its length. It is empty
// for address 0.
func (s *Space) BString(addr Addr) string {
	if addr == 0 {
		return ""
	}
	return string(s.Bytes(addr+1, uint32(s.Byte(addr))))
}

// SetBString stores the length of text, at most 255, and that much of it.
func (s *Space) SetBString(addr Addr, text string) {
	to := s.Writable(addr, uint32(min(len(text), 255))+1)
	to[0] = uint8(copy(to[1:], text))
}

// FieldString returns the C string in a character array of a structure.
func FieldString(field []byte) string {
	text, _, _ := bytes.Cut(field, []byte{0})
	return string(text)
}

// SetFieldString stores as much of text as fits in a character array with a NUL.
func SetFieldString(field []byte, text string) {
	field[copy(field[:len(field)-1], text)] = 0
}
