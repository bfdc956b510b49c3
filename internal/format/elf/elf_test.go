package elf

import (
	"debug/dwarf"
	standard "debug/elf"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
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

func FuzzParse(f *testing.F) {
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
