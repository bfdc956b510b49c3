package syntax

import "strings"

// Environment supplies what Expand puts into a line.
type Environment interface {
	// Variable returns the value of a local variable, or failing that, or
	// with globalOnly, of a global one.
	Variable(name string, globalOnly bool) (value string, ok bool)
	// Capture runs a command line and returns its output.
	Capture(line string) (string, error)
}

// Expand replaces the variables and the commands in back-ticks in text. What
// is put between quotes is escaped, so that it keeps its value; it is never
// expanded again.
func Expand(text string, env Environment) (string, error) {
	if !strings.ContainsAny(text, "$`") {
		return text, nil
	}
	var out strings.Builder
	quoted := false
	insert := func(value string) {
		if quoted {
			value = Escape(value)
		}
		out.WriteString(value)
	}
	for i := 0; i < len(text) && out.Len() <= maxExpanded; i++ {
		c := text[i]
		switch {
		case c == '*' && i+1 < len(text):
			if next := text[i+1]; next == '$' || next == '`' {
				c = next
				i++
			} else if quoted {
				out.WriteByte('*')
				c = next
				i++
			}
		case c == '"':
			quoted = !quoted && OpensQuote(text, i)
		case c == '\n':
			quoted = false
		case c == '$':
			if value, length := variable(text[i:], env); length > 0 {
				insert(value)
				i += length - 1
				continue
			}
		case c == '`':
			if end := closingTick(text, i); end > 0 {
				output, err := env.Capture(text[i+1 : end])
				if err != nil {
					return "", err
				}
				insert(strings.ReplaceAll(strings.TrimRight(output, "\n"), "\n", " "))
				i = end
				continue
			}
		}
		out.WriteByte(c)
	}
	if out.Len() > maxExpanded {
		return "", ErrTooLong
	}
	return out.String(), nil
}

// variable expands the reference that text starts with, and returns its
// length, which is zero if the text stands for itself.
func variable(text string, env Environment) (value string, length int) {
	form := "$"
	for _, longer := range [...]string{"$??", "$?", "$!"} {
		if strings.HasPrefix(text, longer) {
			form = longer
			break
		}
	}
	name, length := variableName(text[len(form):])
	if name == "" {
		return "", 0
	}
	value, ok := env.Variable(name, form == "$??" || form == "$!")
	switch {
	case form == "$?" || form == "$??":
		value = "0"
		if ok {
			value = "1"
		}
	case !ok:
		return "", 0
	case form == "$":
		value, _, _ = strings.Cut(value, "\n")
	}
	return value, len(form) + length
}

func variableName(text string) (name string, length int) {
	if inner, ok := strings.CutPrefix(text, "{"); ok {
		name, _, closed := strings.Cut(inner, "}")
		if !closed {
			return "", 0
		}
		return name, len(name) + len("{}")
	}
	for length < len(text) && isAlphanumeric(text[length]) {
		length++
	}
	return text[:length], length
}

func isAlphanumeric(c byte) bool {
	return '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

// ApplyAlias returns the command line that an alias stands for. The arguments
// take the place of the first [] in its body, or else follow it.
func ApplyAlias(body, arguments string) string {
	var out strings.Builder
	placed := false
	for i := 0; i < len(body); i++ {
		switch rest := body[i:]; {
		case strings.HasPrefix(rest, "*["), strings.HasPrefix(rest, "*]"):
			i++
			out.WriteByte(body[i])
		case strings.HasPrefix(rest, "[]") && !placed:
			i++
			placed = true
			out.WriteString(arguments)
		default:
			out.WriteByte(body[i])
		}
	}
	if !placed && arguments != "" {
		out.WriteString(" " + arguments)
	}
	return out.String()
}

// Protect returns the text that Expand turns into text.
func Protect(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "$", "*$"), "`", "*`")
}
