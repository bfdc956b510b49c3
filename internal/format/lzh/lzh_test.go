package lzh

import (
	"bytes"
	"slices"
	"testing"
)

func TestCRC(t *testing.T) {
	if got := CRC(CRC(0, []byte("1234")), []byte("56789")); got != 0xbb3d {
		t.Errorf("got %#x, want the check value of CRC-16/ARC", got)
	}
}

func TestBitsEnd(t *testing.T) {
	in := NewBits(bytes.NewReader([]byte{0xa5}))
	if got := []uint32{in.Read(0), in.Peek(12), in.Read(8)}; !slices.Equal(got, []uint32{0, 0xa50, 0xa5}) || in.Err() != nil {
		t.Errorf("got %x, %v", got, in.Err())
	}
	in.Read(1)
	if in.Err() == nil {
		t.Error("reading past the end is no error")
	}
}

func TestCodeOfEveryLength(t *testing.T) {
	var code Code
	if err := code.Set([]uint8{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 12}); err != nil {
		t.Fatal(err)
	}
	in := NewBits(bytes.NewReader([]byte{0b0_110_1111, 0b1111111_0, 0xff, 0xf0}))
	for _, want := range []int{0, 2, 11, 12} {
		if got, err := code.Decode(in); got != want || err != nil {
			t.Errorf("got %d, %v, want %d", got, err, want)
		}
	}
	if code.Set([]uint8{1, 1, 1}) == nil {
		t.Error("three codes of one bit were accepted")
	}
}
