package dotcommand

import (
	"strings"
	"testing"
)

func TestSubstitute(t *testing.T) {
	for _, test := range []struct{ script, arguments, want string }{
		{"Echo <a>\n.key a\n", "x", "Echo <a>\n.key a\n"},
		{".KEY a/A,n/N,flag/S\n<A> <n> <flag>\n", "x 3 FLAG", "x 3 flag\n"},
		{".k a,b,c\n.def b two\n.DEFAULT c=\"3 3\"\n<a$one> <b> <c> <d>|\n", "", "one two 3 3 |\n"},
		{".key a\n.bra {\n.ket }\n.dol #\n{a#no} <a> {##}\n", "", "no <a> 7\n"},
		{".dot !\n! comment\n!key a\n.x <a>\n", "y", ".x y\n"},
		{".key a\nx <a> \"<a>\" <a>.o\n", `"b *"c"`, "x \"b *\"c\" \"b *\"c\" b \"c.o\n"},
		{".key m/M\nx <m>\n", `a "b c"`, "x a \"b c\"\n"},
		{".key f/F\n<f>\n", "Echo a b", "Echo a b\n"},
		{".key a\nx <NIL: ><a>\n", "out", "x <NIL: >out\n"},
	} {
		got, err := Substitute(test.script, Call{Arguments: test.arguments, Process: 7})
		if got != test.want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", test.script, got, err, test.want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for script, want := range map[string]string{
		".key a/A\n":       `Parameters unsuitable for key "a/A"`,
		".key a\n.key b\n": "line 2: more than one .KEY directive",
		".bra\n":           "line 1: .bra needs a character",
		".\n.kye a\n":      "line 2: invalid directive .kye",
		".def a " + strings.Repeat("x", 1<<20) + "\n" + strings.Repeat("<a>", 20): "script too large",
	} {
		if _, err := Substitute(script, Call{}); err == nil || err.Error() != want {
			t.Errorf("%.20q: got %v", script, err)
		}
	}
}

func FuzzSubstitute(f *testing.F) {
	f.Add(".key a/M,b/T\n.def a 1\n\"<a$x>*\"\" <$$> <b>\n", "b")
	f.Fuzz(func(t *testing.T, text, arguments string) {
		got, err := Substitute(text, Call{Arguments: arguments})
		if !strings.HasPrefix(text, ".") && (got != text || err != nil) {
			t.Errorf("%q became %q, %v", text, got, err)
		}
	})
}
