package elf

import (
	"debug/dwarf"
	standard "debug/elf"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/testenv"
)

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	linked := filepath.Join(t.TempDir(), "linked")
	gcc := exec.Command(testenv.Tool(t, "m68k-linux-gnu-gcc"), "-O2", "-gdwarf-4", "-nostdlib", "-static", "-Wl,-q,-e,0",
		filepath.Join(testenv.Root(t), "internal/debug/unwind/testdata/nested.c"), "-o", linked)
	if output, err := gcc.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	data, err := os.ReadFile(linked)
	if err != nil {
		t.Fatal(err)
	}
	ours, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	theirs, err := standard.Open(linked)
	if err != nil {
		t.Fatal(err)
	}
	defer theirs.Close()

	symbols, _ := theirs.Symbols()
	if !slices.EqualFunc(ours.Symbols[1:], symbols, func(a Symbol, b standard.Symbol) bool {
		return a.Name == b.Name && uint64(a.Value) == b.Value
	}) {
		t.Errorf("symbols are %v, want %v", ours.Symbols[1:], symbols)
	}
	if got, want := ours.Lines(), standardLines(t, theirs); len(want) == 0 || !slices.EqualFunc(got, want, func(a, b Row) bool {
		return a.Addr == b.Addr && a.Line == b.Line && filepath.Base(a.File) == filepath.Base(b.File)
	}) {
		t.Errorf("lines are %v, want %v", got, want)
	}
}

func standardLines(t *testing.T, file *standard.File) (rows []Row) {
	data, err := file.DWARF()
	if err != nil {
		t.Fatal(err)
	}
	unit, _ := data.Reader().Next()
	lines, err := data.LineReader(unit)
	if err != nil {
		t.Fatal(err)
	}
	for entry := (dwarf.LineEntry{}); lines.Next(&entry) == nil; {
		row := Row{uint32(entry.Address), entry.File.Name, entry.Line}
		if entry.EndSequence {
			row.Line = 0
		}
		rows = append(rows, row)
	}
	return rows
}

// lineTable returns a table of version 2 with one folder and a.c in it.
func lineTable(folder, program string) string {
	sized := func(s string) string { return string(binary.BigEndian.AppendUint32(nil, uint32(len(s)))) + s }
	header := "\x02\x01\xfb\x0e\x0a\x00\x01\x01\x01\x01\x00\x00\x00\x01" + folder + "\x00\x00" + "a.c\x00\x01\x00\x00" + "\x00"
	return sized("\x00\x02" + sized(header) + program)
}

func TestDamageCostsOneLineTable(t *testing.T) {
	const program = "\x00\x05\x02\x00\x00\x10\x00" + "\x03\x06\x01" + "\x02\x03\x00\x01\x01"
	want := []Row{{0x1000, "src/a.c", 7}, {0x1006, "src/a.c", 0}}
	for name, damaged := range map[string]string{
		"nothing":            "",
		"a negative file":    lineTable("src", "\x04"+strings.Repeat("\xff", 9)+"\x01"+program),
		"an endless folder":  lineTable(strings.Repeat("x", 5000), program),
		"a count of folders": "\x00\x00\x00\x15\x00\x05\x04\x00\x00\x00\x00\x00\x02\x01\x01\xfb\x0e\x01\x00\xff\xff\xff\xff\xff\x0f",
	} {
		file := File{Sections: []*Section{{Name: ".debug_line", Data: []byte(damaged + lineTable("./src", program))}}}
		if got := file.Lines(); !slices.Equal(got, want) {
			t.Errorf("after %s: got %v, want %v", name, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(lineTable("src", "\x01\x20\x00\x01\x01")))
	f.Add([]byte(Ident + "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x04" + string(make([]byte, 120))))
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := Parse(data); (file == nil) == (err == nil) {
			t.Errorf("got %v and %v", file, err)
		}
		lines := File{Sections: []*Section{{Name: ".debug_line", Data: data}}}
		if rows := lines.Lines(); len(rows) > len(data) {
			t.Errorf("%d rows from %d bytes", len(rows), len(data))
		}
	})
}
