package cli

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

// list is a flag that can be given more than once. pflag's own makes a CSV
// writer to show its default, which start-up would pay for.
type list []string

func (l *list) Type() string { return "list" }

func (l *list) String() string { return strings.Join(*l, " ") }

func (l *list) Set(text string) error {
	*l = append(*l, text)
	return nil
}

// size is a flag for a number of bytes.
type size int64

func (s *size) Type() string { return "SIZE" }

func (s *size) String() string { return strconv.FormatInt(int64(*s), 10) }

func (s *size) Set(text string) error {
	digits, shift := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), 0
	if last := len(digits) - 1; last > 0 {
		if unit := strings.IndexByte("KMG", digits[last]); unit >= 0 {
			digits, shift = digits[:last], 10*(unit+1)
		}
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || n <= 0 || n > math.MaxInt64>>shift {
		return errors.New("not a size such as 64K or 16M")
	}
	*s = size(n << shift)
	return nil
}

// choice is a flag with a few values, of which the first is the default.
type choice struct {
	value   string
	allowed []string
}

func newChoice(allowed ...string) choice { return choice{allowed[0], allowed} }

func (c *choice) Type() string { return strings.Join(c.allowed, "|") }

func (c *choice) String() string { return c.value }

func (c *choice) Set(text string) error {
	if !slices.Contains(c.allowed, text) {
		return errors.New("choose " + strings.Join(c.allowed, " or "))
	}
	c.value = text
	return nil
}
