// Package english turns English text into narrator.device's phonemes. A word is
// looked up, or stripped of an ending, or else sounded out and given a stress.
package english

import (
	"strings"
)

// maxToken cuts up what is too long to be a word or a number.
const maxToken = 40

// Next translates the first word, number or sign of a Latin-1 text that is not
// empty, and returns its length. Phonemes, if there are any, end in a space.
func Next(text []byte) (phonemes string, length int) {
	text = text[:min(len(text), maxToken)]
	switch c := text[0]; {
	case letter(c) != 0:
		phonemes, length = nextWord(text)
	case isDigit(c):
		phonemes, length = nextNumber(text)
	default:
		phonemes, length = sign(text), 1
	}
	if phonemes != "" {
		phonemes += " "
	}
	return phonemes, length
}

// letter returns c in lower case without its accent, or 0 if it is no letter.
func letter(c byte) byte {
	const accented = "aaaaaaeceeeeiiiidnooooo\x00ouuuuyts"
	switch lower := c | 0x20; {
	case c == 0xff:
		return 'y'
	case c >= 0xc0:
		return accented[c&0x1f]
	case lower >= 'a' && lower <= 'z':
		return lower
	}
	return 0
}

func nextWord(text []byte) (phonemes string, length int) {
	var letters []byte
	for ; length < len(text); length++ {
		if c := letter(text[length]); c != 0 {
			letters = append(letters, c)
		} else if text[length] == '\'' && length+1 < len(text) && letter(text[length+1]) != 0 {
			letters = append(letters, '\'')
		} else {
			break
		}
	}
	return word(string(letters)), length
}

func sign(text []byte) string {
	const signs, names = "&%+=@#$*/<>", "and,percent,plus,equals,at,number,dollar,star,slash,less than,more than"
	switch c := text[0]; c {
	case '.', '!':
		return "."
	case '?':
		return "?"
	case ',', ';', ':', '(', ')':
		return ","
	case '-':
		if len(text) > 1 && letter(text[1]) != 0 {
			return ""
		}
		return "-"
	default:
		if i := strings.IndexByte(signs, c); i >= 0 {
			return phrase(strings.Fields(strings.Split(names, ",")[i]))
		}
	}
	return ""
}

func phrase(words []string) string {
	sounds := make([]string, len(words))
	for i, w := range words {
		sounds[i] = word(w)
	}
	return strings.Join(sounds, " ")
}

// word translates lower-case letters and apostrophes.
func word(w string) string {
	if known := lookUp(w); known != "" {
		return known
	}
	if stem, rest, found := strings.Cut(w, "'"); found {
		return contraction(stem, rest)
	}
	if len(w) == 1 || !hasVowel(w) {
		return spell(w)
	}
	if sounds := withEnding(w); sounds != "" {
		return sounds
	}
	return soundOut(w)
}

func hasVowel(letters string) bool { return strings.ContainsAny(letters, "aeiouy") }

func endsIn(text string, endings ...string) bool {
	for _, ending := range endings {
		if strings.HasSuffix(text, ending) {
			return true
		}
	}
	return false
}

func contraction(stem, rest string) string {
	switch {
	case rest == "s":
		return plural(word(stem))
	case rest == "t" && len(stem) > 1 && endsIn(stem, "n"):
		return word(stem[:len(stem)-1]) + "AXNT"
	case lookUp("'"+rest) != "":
		return word(stem) + lookUp("'"+rest)
	}
	return word(stem + rest)
}

func voiceless(sounds string) bool { return endsIn(sounds, "P", "T", "K", "F", "TH", "S", "SH", "CH") }

func plural(sounds string) string {
	switch {
	case endsIn(sounds, "S", "Z", "SH", "ZH", "CH", "J"):
		return sounds + "IXZ"
	case voiceless(sounds):
		return sounds + "S"
	}
	return sounds + "Z"
}

func past(sounds string) string {
	switch {
	case endsIn(sounds, "T", "D"):
		return sounds + "IXD"
	case voiceless(sounds):
		return sounds + "T"
	}
	return sounds + "D"
}

// withEnding translates a word whose ending leaves the stem as it sounds alone.
// It returns "" for any other.
func withEnding(w string) string {
	cut := func(ending string) (string, bool) {
		stem, found := strings.CutSuffix(w, ending)
		return stem, found && len(stem) >= 2 && hasVowel(stem)
	}
	if stem, ok := cut("ing"); ok {
		return word(restore(stem)) + "IHNX"
	}
	if stem, ok := cut("ed"); ok && !endsIn(stem, "e") {
		return past(word(restore(stem)))
	}
	if stem, ok := cut("es"); ok && endsIn(stem, "i", "ss", "x", "sh", "ch", "o") {
		return plural(word(restore(stem)))
	}
	if stem, ok := cut("s"); ok && len(stem) > 2 && !endsIn(stem, "s", "u", "i") {
		return plural(word(stem))
	}
	for _, e := range [...][2]string{{"ly", "LIY"}, {"ness", "NIXS"}, {"less", "LIXS"}, {"ful", "FUHL"}, {"ment", "MAXNT"}} {
		if stem, ok := cut(e[0]); ok && len(stem) > 3 {
			if endsIn(stem, "i") {
				stem = restore(stem)
			}
			return word(stem) + e[1]
		}
	}
	return ""
}

// restore gives a stem back the spelling that it has without an ending.
func restore(stem string) string {
	last := len(stem) - 1
	switch {
	case lookUp(stem+"e") != "" && !isVowel(stem[last]):
		return stem + "e"
	case lookUp(stem) != "":
		return stem
	case stem[last] == 'i':
		return stem[:last] + "y"
	case endsIn(stem, "c", "v", "u", "dg", "rg", "bl", "pl", "tl", "dl", "gl", "kl"):
		return stem + "e"
	case isVowel(stem[last]) || endsIn(stem, "w", "x", "er", "en", "on") || !isVowel(stem[last-1]):
		return stem
	case last < 2 || !isVowel(stem[last-2]) || stem[last] == 's':
		return stem + "e"
	}
	return stem
}
