package english

import "strings"

// spellings pairs groups of letters with their phonemes. The first that fits
// counts; ^ and $ are the ends of the word. A vowel on its own is left for later,
// as its sound depends on the stress.
//
//nolint:misspell // these are parts of words
const spellings = `^kn=N ^gn=N ^wr=R ^ps=S ^x=Z ^gh=G ^y=Y ^wor=W,ER mb$=M mn$=M ign$=AY,N gue$=G que$=K
 ssion=SH,AX,N stion=S,CH,AX,N tion=SH,AX,N sion=ZH,AX,N cian=SH,AX,N cial=SH,AX,L tial=SH,AX,L
 cious=SH,AX,S tious=SH,AX,S ture$=CH,ER sure$=ZH,ER ous$=AX,S other=AH,DH,ER ther=DH,ER
 ought=AO,T aught=AO,T ough=OW eigh=EY igh=AY ange$=EY,N,J ind$=AY,N,D ild$=AY,L,D old=OW,L,D
 alk=AO,K all$=AO,L alt=AO,L,T ook=UH,K own=AW,N ower=AW,ER war=W,OH,R wat=W,AA,T wan=W,AA,N
 earn=ER,N earl=ER,L earth=ER,TH ear=IY,R eer=IY,R air=EH,R are$=EH,R ore$=OH,R our=OH,R ire$=AY,ER
 ee=IY ea=IY ai=EY ay=EY ey$=IY ey=EY ei=IY ie$=AY ie=IY oa=OW oe$=OW oo=UW oi=OY oy=OY ou=AW ow=OW
 au=AO aw=AO ew=UW eu=UW ue$=UW ui=UW
 tch=CH sch=S,K chr=K,R ch=CH sh=SH th=TH ph=F wh=WH ck=K dg=J qu=K,W nk=NX,K ng=NX gh=
 b=B c=K d=D f=F g=G h=/H j=J k=K l=L m=M n=N p=P q=K r=R s=S t=T v=V w=W x=K,S z=Z`

// sound is a phoneme, or a vowel letter that has none yet.
type sound struct {
	phoneme string
	at      int // in the word
}

func (s sound) isVowel() bool { return s.phoneme == "" || strings.Contains("AEIOU", s.phoneme[:1]) }

func isVowel(c byte) bool { return strings.IndexByte("aeiouy", c) >= 0 }

// letterAt returns a space for a place outside the word.
func letterAt(w string, i int) byte {
	if i < 0 || i >= len(w) {
		return ' '
	}
	return w[i]
}

// nextSounds returns the phonemes for the letters at i, and how many those are.
func nextSounds(w string, i int) (phonemes []string, length int) {
	c, before, after := w[i], letterAt(w, i-1), letterAt(w, i+1)
	soft := strings.IndexByte("eiy", after) >= 0
	switch {
	case c == 'c' && soft && before == 's', c == 'h' && isVowel(before) && !isVowel(after):
		return nil, 1
	case c == 'c' && soft:
		return []string{"S"}, 1
	case c == before && !isVowel(c):
		return nil, 1
	case c == 'g' && soft:
		return []string{"J"}, 1
	case w[i:] == "nge":
		return []string{"N", "J"}, 3
	case w[i:] == "le" && i > 1 && !isVowel(before):
		return []string{"AX", "L"}, 2
	case w[i:] == "e" && hasVowel(w[:i]):
		return nil, 1
	case c == 's' && isVowel(before) && isVowel(after) && !strings.HasPrefix(w[i:], "sion") && w[i:] != "sure":
		return []string{"Z"}, 1
	}
	for rule := range strings.FieldsSeq(spellings) {
		letters, sounds, _ := strings.Cut(rule, "=")
		letters, first := strings.CutPrefix(letters, "^")
		letters, last := strings.CutSuffix(letters, "$")
		if strings.HasPrefix(w[i:], letters) && (!first || i == 0) && (!last || w[i:] == letters) {
			return strings.Fields(strings.ReplaceAll(sounds, ",", " ")), len(letters)
		}
	}
	if next := letterAt(w, i+2); after == 'r' && !isVowel(next) && next != 'r' {
		switch {
		case c == 'a' && (next != ' ' || !hasVowel(w[:i])):
			return []string{"AA", "R"}, 2
		case c == 'o' && (next != ' ' || !hasVowel(w[:i])):
			return []string{"OH", "R"}, 2
		}
		return []string{"ER"}, 2
	}
	return []string{""}, 1
}

// soundOut translates a word by its spelling alone.
func soundOut(w string) string {
	var sounds []sound
	syllables := 0
	for i := 0; i < len(w); {
		phonemes, length := nextSounds(w, i)
		for _, phoneme := range phonemes {
			s := sound{phoneme, i}
			sounds = append(sounds, s)
			if s.isVowel() {
				syllables++
			}
		}
		i += length
	}
	var out strings.Builder
	stressed, syllable := stressedSyllable(w, syllables), 0
	for _, s := range sounds {
		if s.phoneme == "" {
			s.phoneme = vowelSound(w, s.at, syllable == stressed, syllables-syllable-1)
			out.WriteString(s.phoneme)
		} else {
			out.WriteString(s.phoneme)
			if !s.isVowel() {
				continue
			}
		}
		if syllable == stressed {
			out.WriteByte('4')
		}
		syllable++
	}
	return out.String()
}

// stressedSyllable counts from 0.
func stressedSyllable(w string, syllables int) int {
	switch {
	case syllables < 2:
		return 0
	case endsIn(w, "ee", "een", "eer", "oon", "ette", "ique"):
		return syllables - 1
	case endsIn(w, "tion", "sion", "cian", "cial", "tial", "cious", "tious", "ic"):
		return syllables - 2
	case syllables > 3:
		return syllables - 3
	case endsIn(w, "ity", "ical", "ate", "ize"):
		return 0
	}
	for _, prefix := range [...]string{"be", "de", "re", "ex", "un", "pre", "dis", "con"} {
		rest, found := strings.CutPrefix(w, prefix)
		if found && len(rest) > 3 && rest[0] != rest[1] && !endsIn(prefix+rest[:1], "ea", "ee") {
			return 1
		}
	}
	return 0
}

// vowelSound returns the phonemes for the single vowel at i, which has some
// syllables after it.
func vowelSound(w string, i int, stressed bool, following int) string {
	which, rest := strings.IndexByte("aeiouy", w[i]), w[i+1:]
	long := [...]string{"EY", "IY", "AY", "OW", "UW", "AY"}[which]
	if w[i] == 'u' && strings.IndexByte(" bcfhmpv", letterAt(w, i-1)) >= 0 {
		long = "YUW"
	}
	open := len(rest) > 1 && rest[0] != 'x' && (isVowel(rest[1]) || rest[1:] == "le" && rest[0] != 'l')
	switch {
	case len(rest) == 2 && rest[1] == 'e' && open && (stressed || !endsIn(w, "ive", "age")):
		return long // as in "name"
	case stressed && (rest == "" || isVowel(rest[0]) || strings.HasPrefix(rest, "tion") && w[i] != 'i'):
		return long
	case stressed && open && (w[i] == 'u' || following == 1 && w[i] != 'e' && !endsIn(w, "ic", "it", "id", "ish", "ion")):
		return long
	case stressed:
		return [...]string{"AE", "EH", "IH", "AA", "AH", "IH"}[which]
	case rest == "" || isVowel(rest[0]):
		return [...]string{"AX", "IY", "IY", "OW", "UW", "IY"}[which]
	}
	return [...]string{"AX", "IX", "IH", "AX", "AX", "IH"}[which]
}
