package aros

import (
	"encoding/binary"
	"errors"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/hunk"
)

// sample returns a file with BSS, then three long words of code that refer to a
// symbol in the given section, relatively to the BSS, and to a constant.
func sample(symbolSection uint16) []byte {
	file := append([]byte("\x7fELF\x01\x02\x01\x0f\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x04"), make([]byte, 32)...)
	sections := []section{{}, {Type: typeNoBits, Flags: flagAllocate, Size: 10}}
	add := func(s section, contents any) {
		s.Offset = uint32(len(file))
		file, _ = binary.Append(file, binary.BigEndian, contents)
		s.Size = uint32(len(file)) - s.Offset
		sections = append(sections, s)
	}
	add(section{Type: 1, Flags: flagAllocate | flagExecute}, make([]byte, 12))
	add(section{Type: typeSymbols, Link: 4}, []symbol{{}, {Name: 1, Value: 4, Section: symbolSection}, {Section: 1}, {Value: 36, Section: absolute}})
	add(section{Type: 3}, []byte("\x00count\x00"))
	add(section{Type: typeRelocations, Info: 2}, []relocation{{0, 1<<8 | relocation32, 2}, {4, 2<<8 | relocationPC32, 0}, {8, 3<<8 | relocation32, 0}})
	binary.BigEndian.PutUint32(file[32:], uint32(len(file)))
	binary.BigEndian.PutUint16(file[48:], uint16(len(sections)))
	file, _ = binary.Append(file, binary.BigEndian, sections)
	return file
}

func load(h *hunk.Hunk) []byte {
	memory := make([]byte, h.Size)
	h.Load(memory, 0x100, func(number int) uint32 { return 0x100 * uint32(number+1) })
	return memory
}

func TestParse(t *testing.T) {
	node, err := Parse(sample(1))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := load(&node.Hunks[0]), []byte{0, 0, 2, 6, 0, 0, 0, 0xfc, 0, 0, 0, 36}; !slices.Equal(got, want) {
		t.Errorf("the code is % x, want % x", got, want)
	}
	if bss := node.Hunks[1]; bss.Size != 12 || !slices.Equal(bss.Symbols, []hunk.Symbol{{Name: "count", Offset: 4}}) {
		t.Errorf("the BSS is %+v", bss)
	}
}

func TestErrors(t *testing.T) {
	if _, err := Parse(sample(undefined)); !errors.Is(err, hunk.ErrNotExecutable) {
		t.Errorf("an undefined symbol gives %v", err)
	}
	file := sample(1)
	for size := MagicSize; size < len(file); size++ {
		if _, err := Parse(file[:size]); !errors.Is(err, hunk.ErrTruncated) {
			t.Fatalf("the first %d bytes give %v", size, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample(1))
	f.Fuzz(func(t *testing.T, data []byte) {
		node, err := Parse(data)
		if err != nil {
			return
		}
		for i := range node.Hunks {
			if h := &node.Hunks[i]; h.Size < 1<<20 && len(load(h)) < len(h.Data) {
				t.Errorf("hunk %d is smaller than its data", i)
			}
		}
	})
}
