package english

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/host/speech"
)

func translate(text string) (all string) {
	for rest := []byte(text); len(rest) > 0; {
		phonemes, length := Next(rest)
		all, rest = all+phonemes, rest[length:]
	}
	return strings.TrimSpace(all)
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Hello, world!": "/HEHLOW4 , WER4LD .", "cats": "KAE4TS", "boxes": "BAA4KSIXZ", "hoped": "/HOW4PT",
		"hopping": "/HAA4PIHNX", "knight": "NAY4T", "station": "STEY4SHAXN", "table": "TEY4BAXL", "cried": "KRAY4D",
		"remember": "RIXMEH4MBER", "quickly": "KWIH4KLIY", "isn't": "IHZAXNT", "DF": "DIY4 EH4F", "r\xf4le": "ROW4L",
	} {
		if got := translate(text); got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for digits, words := range map[string]string{
		"0": "zero", "007": "zero zero seven", "68000": "sixty eight thousand", "3.14": "three point one four",
		"1,000,215.": "one million two hundred fifteen.", "1,2": "one, two", "5%": "five percent",
	} {
		if got, want := translate(digits), translate(words); got != want {
			t.Errorf("%s is %s, want %s", digits, got, want)
		}
	}
}

func mustBeSpeakable(t *testing.T, text string) {
	phonemes := translate(text)
	if _, end, ok := speech.Parse(phonemes); !ok {
		t.Errorf("%q is %q, which is wrong at %d", text, phonemes, end)
	}
}

func TestAnyTextCanBeSpoken(t *testing.T) {
	const letters = "abcdefghijklmnopqrstuvwxyzaeioudesing'1,.  "
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		text := make([]byte, 20)
		for i := range text {
			text[i] = letters[random.IntN(len(letters))]
		}
		mustBeSpeakable(t, string(append(text, byte(random.Uint32()))))
	}
}

func FuzzTranslate(f *testing.F) {
	f.Add(lexicon)
	f.Fuzz(mustBeSpeakable)
}
