package expr

import (
	"errors"
	"strings"
	"testing"
)

func TestEvaluate(t *testing.T) {
	for expression, want := range map[string]int32{
		"64 / 8 + 2": 10, "1+2*3": 9, "2 + (3 * 4)": 14, "-7 / 2": -3, "-7 mod 2": -1,
		"1 / 0": 0, "0x5f / 010": 11, "#xF0 | #17": 255, "'a": 97, "~0": -1,
		"1 LSH 4": 16, "16 r 2": 4, "5 xor 1": 4, "5 eqv 5": -1, "12 & 6": 4,
		"2147483647 + 1": -2147483648, "-2147483648 / -1": -2147483648, "1.9 + 1": 1,
	} {
		if got, err := Evaluate(expression); got != want || err != nil {
			t.Errorf("%s = %d, %v; want %d", expression, got, err, want)
		}
	}
	if got, err := Evaluate("2 * (3 + 4"); got != 14 || !errors.Is(err, ErrParenthesis) {
		t.Errorf("an open bracket gave %d, %v", got, err)
	}
}

func TestFormat(t *testing.T) {
	for format, want := range map[string]string{
		"%X4": "00FF", "%x\n": "F", "%o d=%n": "7d=255", "%c": "\xff", "%I5|": "  255|", "100%%": "100%",
	} {
		if got := Format(format, 255); got != want {
			t.Errorf("%q gave %q, want %q", format, got, want)
		}
	}
}

func FuzzEvaluate(f *testing.F) {
	f.Add("-(1 + 'a) lsh #x2")
	f.Fuzz(func(t *testing.T, expression string) {
		value, err := Evaluate(expression)
		if err != nil && !strings.ContainsAny(expression, "()") {
			t.Errorf("%q: %v", expression, err)
		}
		Format(expression, value)
	})
}
