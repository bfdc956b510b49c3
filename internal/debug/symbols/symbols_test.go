package symbols

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/hunk"
)

func TestPlaces(t *testing.T) {
	code := &hunk.Hunk{Size: 0x40, Symbols: []hunk.Symbol{{Name: "b\x1b", Offset: 0x20}, {Name: "a", Offset: 4}}}
	code.AddLines(hunk.SourceLines{File: "b.c", Lines: []hunk.Line{{Number: 3, Offset: 0x20}, {Offset: 0x30}}})
	code.AddLines(hunk.SourceLines{File: "a.c", Lines: []hunk.Line{{Number: 7, Offset: 4}, {Offset: 0x20}}})
	var table Table
	table.Add("old", 0, 0x1010, &hunk.Hunk{Size: 0x100})
	table.Add("caf\xe9", 1, 0x1000, code)
	kept := table.Locate(0x1004)

	expect := func(place Place, want string) {
		t.Helper()
		if got := place.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	expect(table.Locate(0x1000), "café, hunk 1+$0")
	expect(table.Locate(0x1020), "b? at b.c:3 (café, hunk 1+$20)")
	expect(table.LocateCall(0x1020), "a+$1c at a.c:7 (café, hunk 1+$20)")
	expect(table.Locate(0x1030), "b?+$10 (café, hunk 1+$30)")
	expect(table.Locate(0x1040), "$00001040")
	table.Remove(0x1000)
	expect(table.Locate(0x1004), "$00001004")
	expect(kept, "a at a.c:7 (café, hunk 1+$4)")
}
