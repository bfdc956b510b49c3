package mountlist

import (
	"reflect"
	"testing"
)

const sample = `/* two
devices */
DH1:	Device = scsi.device ; Unit=0x10 /* here */
	GlobVec = -1
#
AUX: Handler = L:Aux-Handler
     Startup = "a b"
#`

func TestParse(t *testing.T) {
	want := []Entry{
		{"DH1", []Setting{{"DEVICE", "scsi.device", false, 3}, {"UNIT", "0x10", false, 3}, {"GLOBVEC", "-1", false, 4}}},
		{"AUX", []Setting{{"HANDLER", "L:Aux-Handler", false, 6}, {"STARTUP", "a b", true, 7}}},
	}
	got, err := Parse(sample)
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, %v", got, err)
	}
	for i, want := range map[int]uint32{1: 16, 2: 0xffffffff} {
		if n, ok := got[0].Settings[i].Number(); !ok || n != want {
			t.Errorf("%v is %d, %v", got[0].Settings[i], n, ok)
		}
	}
	if got, err := Parse("Unit = 1\n"); err != nil || len(got) != 1 || got[0].Name != "" {
		t.Errorf("a DOSDrivers file gives %v, %v", got, err)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"A:\n Unit 1":      `line 2: expected a keyword and = at "Unit"`,
		"Unit =\n":         "line 1: UNIT has no value",
		"\n/* open":        "line 2: the comment has no end",
		"Startup = \"a\nb": "line 1: the quote has no end",
	} {
		if _, err := Parse(text); err == nil || err.Error() != want {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		if entries, _ := Parse(text); len(entries) > len(text) {
			t.Errorf("%d entries in %q", len(entries), text)
		}
	})
}
