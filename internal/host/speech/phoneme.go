// Package speech is a formant synthesiser for narrator.device's phonetic alphabet.
package speech

import "strings"

type manner uint8

const (
	pause manner = iota
	vowel
	glide
	nasal
	fricative
	stop
	breath // shaped like the sound that follows
)

// formants are the three lowest resonances of a man's vocal tract, in hertz.
type formants [3]float64

// hiss is the noise made at a narrowing of the mouth.
type hiss struct{ level, centre, width float64 }

type phoneme struct {
	code     string
	manner   manner
	length   float64 // in milliseconds, when stressed, at 150 words a minute
	from, to formants
	voice    float64
	hiss     hiss
}

// phonemes has the codes of two letters before those that they begin with.
// Only a diphthong has formants to move to.
var phonemes = [...]phoneme{
	{"IY", vowel, 150, formants{280, 2250, 2950}, formants{}, 1, hiss{}},
	{"IH", vowel, 120, formants{400, 1950, 2570}, formants{}, 1, hiss{}},
	{"EH", vowel, 140, formants{540, 1800, 2490}, formants{}, 1, hiss{}},
	{"AE", vowel, 190, formants{670, 1700, 2420}, formants{}, 1, hiss{}},
	{"AA", vowel, 190, formants{730, 1120, 2450}, formants{}, 1, hiss{}},
	{"AH", vowel, 130, formants{630, 1200, 2450}, formants{}, 1, hiss{}},
	{"AO", vowel, 190, formants{580, 870, 2430}, formants{}, 1, hiss{}},
	{"OH", vowel, 160, formants{490, 820, 2400}, formants{}, 1, hiss{}},
	{"UH", vowel, 130, formants{440, 1040, 2260}, formants{}, 1, hiss{}},
	{"ER", vowel, 170, formants{480, 1330, 1680}, formants{}, 1, hiss{}},
	{"AX", vowel, 95, formants{500, 1400, 2450}, formants{}, 1, hiss{}},
	{"IX", vowel, 90, formants{420, 1750, 2520}, formants{}, 1, hiss{}},
	{"UX", vowel, 130, formants{320, 1250, 2250}, formants{}, 1, hiss{}},
	{"EY", vowel, 190, formants{500, 1850, 2520}, formants{330, 2200, 2750}, 1, hiss{}},
	{"AY", vowel, 220, formants{720, 1200, 2500}, formants{400, 1950, 2600}, 1, hiss{}},
	{"OY", vowel, 240, formants{530, 850, 2420}, formants{380, 1900, 2520}, 1, hiss{}},
	{"AW", vowel, 230, formants{720, 1300, 2480}, formants{440, 920, 2350}, 1, hiss{}},
	{"OW", vowel, 200, formants{550, 1020, 2380}, formants{410, 800, 2320}, 1, hiss{}},
	{"UW", vowel, 180, formants{340, 1100, 2250}, formants{300, 870, 2240}, 1, hiss{}},
	{"RX", glide, 80, formants{440, 1250, 1600}, formants{}, 0.8, hiss{}},
	{"LX", glide, 85, formants{440, 850, 2650}, formants{}, 0.8, hiss{}},
	{"WH", glide, 85, formants{320, 650, 2180}, formants{}, 0.4, hiss{0.04, 900, 900}},
	{"NX", nasal, 85, formants{270, 2050, 2600}, formants{}, 0.6, hiss{}},
	{"SH", fricative, 115, formants{300, 1900, 2600}, formants{}, 0, hiss{0.3, 3000, 1300}},
	{"ZH", fricative, 80, formants{280, 1900, 2600}, formants{}, 0.4, hiss{0.18, 3000, 1300}},
	{"TH", fricative, 95, formants{320, 1400, 2600}, formants{}, 0, hiss{0.05, 6500, 5000}},
	{"DH", fricative, 55, formants{270, 1400, 2600}, formants{}, 0.45, hiss{0.03, 6500, 5000}},
	{"CH", stop, 60, formants{300, 1900, 2600}, formants{}, 0, hiss{0.3, 3100, 1400}},
	{"/H", breath, 70, formants{500, 1450, 2500}, formants{}, 0, hiss{}},
	{"/C", fricative, 100, formants{350, 1600, 2300}, formants{}, 0, hiss{0.14, 1500, 700}},
	{"DX", glide, 25, formants{250, 1650, 2600}, formants{}, 0.35, hiss{}},
	{"QX", pause, 90, formants{}, formants{}, 0, hiss{}},
	{"Q", pause, 45, formants{}, formants{}, 0, hiss{}},
	{"R", glide, 75, formants{330, 1080, 1400}, formants{}, 0.8, hiss{}},
	{"L", glide, 75, formants{330, 1080, 2800}, formants{}, 0.75, hiss{}},
	{"W", glide, 75, formants{290, 630, 2180}, formants{}, 0.8, hiss{}},
	{"Y", glide, 75, formants{260, 2150, 3000}, formants{}, 0.8, hiss{}},
	{"M", nasal, 75, formants{260, 950, 2200}, formants{}, 0.6, hiss{}},
	{"N", nasal, 65, formants{260, 1550, 2600}, formants{}, 0.6, hiss{}},
	{"S", fricative, 110, formants{320, 1550, 2650}, formants{}, 0, hiss{0.24, 6000, 1800}},
	{"Z", fricative, 80, formants{260, 1550, 2650}, formants{}, 0.4, hiss{0.15, 6000, 1800}},
	{"F", fricative, 100, formants{330, 1050, 2150}, formants{}, 0, hiss{0.05, 4000, 7000}},
	{"V", fricative, 60, formants{250, 1050, 2150}, formants{}, 0.45, hiss{0.03, 4000, 7000}},
	{"J", stop, 50, formants{240, 1900, 2600}, formants{}, 0.2, hiss{0.2, 3100, 1400}},
	{"P", stop, 70, formants{300, 900, 2150}, formants{}, 0, hiss{0.16, 1000, 2000}},
	{"B", stop, 65, formants{200, 900, 2150}, formants{}, 0.2, hiss{0.1, 1000, 2000}},
	{"T", stop, 55, formants{300, 1700, 2650}, formants{}, 0, hiss{0.26, 4600, 2200}},
	{"D", stop, 55, formants{200, 1700, 2650}, formants{}, 0.2, hiss{0.17, 4000, 2200}},
	{"K", stop, 60, formants{280, 1950, 2400}, formants{}, 0, hiss{0.26, 2000, 700}},
	{"G", stop, 55, formants{200, 1950, 2400}, formants{}, 0.2, hiss{0.18, 2000, 700}},
	{".", pause, 350, formants{}, formants{}, 0, hiss{}},
	{"?", pause, 350, formants{}, formants{}, 0, hiss{}},
	{",", pause, 200, formants{}, formants{}, 0, hiss{}},
	{"-", pause, 80, formants{}, formants{}, 0, hiss{}},
}

// lookUp returns the phoneme that text starts with, or nil.
func lookUp(text string) *phoneme {
	for i := range phonemes {
		if strings.HasPrefix(text, phonemes[i].code) {
			return &phonemes[i]
		}
	}
	return nil
}

func (p *phoneme) endsClause() bool { return strings.Contains(".?,", p.code) }

// phone is a phoneme in its place.
type phone struct {
	*phoneme
	stress int
}

// Utterance is phonetic text that has been read.
type Utterance []phone

// Parse reads phonemes, stress digits and punctuation, up to a NUL or a #. It
// returns how far it came, and false if that is the place of an error.
func Parse(text string) (u Utterance, end int, ok bool) {
	if last := strings.IndexAny(text, "\x00#"); last >= 0 {
		text = text[:last]
	}
	unstressed := -1 // the vowel that a digit here would stress
	for end < len(text) {
		rest, before := text[end:], unstressed
		unstressed = -1
		switch p := lookUp(rest); {
		case p != nil:
			if p.manner == vowel {
				unstressed = len(u)
			}
			u = append(u, phone{phoneme: p})
			end += len(p.code)
		case isContraction(rest):
			reduced := "AX"
			if rest[0] == 'I' {
				reduced = "IX"
			}
			unstressed = len(u)
			u = append(u, phone{phoneme: lookUp(reduced)}, phone{phoneme: lookUp(rest[1:2])})
			end += 2
		case rest[0] >= '0' && rest[0] <= '9' && before >= 0:
			u[before].stress = int(rest[0] - '0')
			end++
		case strings.IndexByte(" \t\r\n()", rest[0]) >= 0:
			end++
		default:
			return nil, end, false
		}
	}
	return u, end, true
}

// isContraction reports whether text starts with UL, UM, UN, IL, IM or IN.
func isContraction(text string) bool {
	return len(text) >= 2 && strings.Contains("UI", text[:1]) && strings.Contains("LMN", text[1:2])
}
