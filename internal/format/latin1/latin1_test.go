package latin1_test

import (
	"testing"
	"unicode"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

func TestEveryCharacter(t *testing.T) {
	for r := range rune(256) {
		text := string([]byte{byte(r)})
		if got, exact := latin1.Encode(latin1.Decode(text)); got != text || !exact {
			t.Errorf("%U comes back as %q", r, got)
		}
		want := unicode.ToUpper(r)
		if want > 0xff {
			want = r
		}
		if got := latin1.Upper(byte(r)); rune(got) != want {
			t.Errorf("Upper(%U) = %U", r, got)
		}
		if got := latin1.Lower(byte(r)); rune(got) != unicode.ToLower(r) {
			t.Errorf("Lower(%U) = %U", r, got)
		}
	}
}

func TestEncodeOutsideLatin1(t *testing.T) {
	if got, exact := latin1.Encode("é€\xe4"); got != "\xe9?\xe4" || exact {
		t.Errorf("got %q, %v", got, exact)
	}
}
