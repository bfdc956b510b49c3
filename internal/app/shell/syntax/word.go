// Package syntax is the grammar of the AmigaDOS Shell: quoting, compound
// commands, redirections, variables, back-ticks and aliases. It works on
// strings of Latin-1 bytes and knows nothing of the guest.
package syntax

import "strings"

const blanks = " \t"

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// Quote returns argument in the form that ReadArgs and C start-up code read
// back unchanged. It adds quotes only where they are needed, because many
// programs parse their line themselves, and a quoted word is never a keyword.
//
// An equals sign stays bare, so that KEY=value reaches ReadArgs as a keyword
// and its value. So does an asterisk, which is an escape only within quotes.
func Quote(argument string) string {
	if argument != "" && !strings.ContainsAny(argument, " \t\n\x1b\";") {
		return argument
	}
	return `"` + Escape(argument) + `"`
}

// Join quotes arguments and joins them into an argument line, without the
// final newline.
func Join(arguments []string) string {
	quoted := make([]string, len(arguments))
	for i, argument := range arguments {
		quoted[i] = Quote(argument)
	}
	return strings.Join(quoted, " ")
}

// Escape returns s as it must be written between double quotes.
func Escape(s string) string {
	var out strings.Builder
	for _, c := range []byte(s) {
		switch c {
		case '*', '"':
			out.WriteByte('*')
			out.WriteByte(c)
		case '\n':
			out.WriteString("*N")
		case '\x1b':
			out.WriteString("*E")
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}

// Unquote returns the value of one word.
func Unquote(word string) string {
	if !strings.HasPrefix(word, `"`) {
		return word
	}
	var out strings.Builder
	for i := 1; i < len(word) && word[i] != '"'; i++ {
		c := word[i]
		if c == '*' && i+1 < len(word) {
			i++
			c = word[i]
			switch c {
			case 'N', 'n':
				c = '\n'
			case 'E', 'e':
				c = '\x1b'
			}
		}
		out.WriteByte(c)
	}
	return out.String()
}

// FirstWord splits line into its first word, still quoted, and what follows
// the blanks after it.
func FirstWord(line string) (word, rest string) {
	line = strings.TrimLeft(line, blanks)
	end := wordEnd(line, 0, false)
	return line[:end], strings.TrimLeft(line[end:], blanks)
}

// OpensQuote reports whether line[i] starts a quoted string, given that none
// is open. A quote within a word stands for itself, but one after an equals
// sign starts the value of a keyword.
func OpensQuote(line string, i int) bool {
	return line[i] == '"' && (i == 0 || strings.IndexByte(" \t\n=<>", line[i-1]) >= 0)
}

// wordEnd returns where the word that starts at line[i] ends. With ticks, a
// command in back-ticks is part of the word whatever it holds.
func wordEnd(line string, i int, ticks bool) int {
	start, quoted := i, false
	for ; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\n':
			return i
		case c == '*' && i+1 < len(line) && line[i+1] != '\n' && (quoted || line[i+1] == '`'):
			i++
		case c == '`' && ticks:
			i = max(i, closingTick(line, i))
		case c == '"' && quoted:
			return i + 1
		case quoted:
		case c == '"':
			quoted = i == start || OpensQuote(line, i)
		case isBlank(c), c == ';':
			return i
		}
	}
	return i
}

// closingTick returns the index of the back-tick that pairs with line[open],
// or -1.
func closingTick(line string, open int) int {
	for i := open + 1; i < len(line) && line[i] != '\n'; i++ {
		if line[i] == '`' && line[i-1] != '*' {
			return i
		}
	}
	return -1
}

func skipBlanks(line string, i int) int {
	for i < len(line) && isBlank(line[i]) {
		i++
	}
	return i
}

// LastWord returns the word that is being typed at the end of line, without a
// redirection's operator or a keyword, and whether it names a command.
func LastWord(line string) (word string, isCommand bool) {
	previous := "("
	for end := 0; ; previous = word {
		start := skipBlanks(line, end)
		end = max(wordEnd(line, start, false), min(start+1, len(line)))
		word = line[start:end]
		if end == len(line) {
			break
		}
	}
	if mode, target := cutOperator(word); mode != none {
		return target, false
	}
	if _, value, ok := strings.Cut(word, "="); ok && word[0] != '"' {
		return value, false
	}
	switch strings.ToUpper(previous) {
	case "(", "|", "||", "&&", "RUN", "WHICH":
		return word, true
	}
	return word, false
}
