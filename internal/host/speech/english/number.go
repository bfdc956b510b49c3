package english

import (
	"slices"
	"strconv"
	"strings"
)

var (
	units = [...]string{
		"zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
		"eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
	}
	tens   = [...]string{2: "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"}
	powers = [...]struct {
		value uint64
		name  string
	}{{1e9, "billion"}, {1e6, "million"}, {1e3, "thousand"}, {100, "hundred"}}
)

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func leadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}

// nextNumber reads digits, with commas between thousands and a decimal point.
func nextNumber(token []byte) (phonemes string, length int) {
	const mostDigits = 12
	text := string(token)
	digits := leadingDigits(text)
	length = len(digits)
	for strings.HasPrefix(text[length:], ",") && len(leadingDigits(text[length+1:])) == 3 {
		digits += text[length+1 : length+4]
		length += 4
	}
	words := oneByOne(digits)
	if n, err := strconv.ParseUint(digits, 10, 64); err == nil && digits[0] != '0' && len(digits) <= mostDigits {
		words = cardinal(n)
	}
	if rest, found := strings.CutPrefix(text[length:], "."); found && leadingDigits(rest) != "" {
		words = slices.Concat(words, []string{"point"}, oneByOne(leadingDigits(rest)))
		length += 1 + len(leadingDigits(rest))
	}
	return phrase(words), length
}

func oneByOne(digits string) (words []string) {
	for _, digit := range digits {
		words = append(words, units[digit-'0'])
	}
	return words
}

// cardinal returns the words for n, and none for 0.
func cardinal(n uint64) []string {
	for _, power := range powers {
		if n >= power.value {
			return slices.Concat(cardinal(n/power.value), []string{power.name}, cardinal(n%power.value))
		}
	}
	switch {
	case n == 0:
		return nil
	case n < 20:
		return []string{units[n]}
	}
	return append([]string{tens[n/10]}, cardinal(n%10)...)
}
