// Package convert turns the Amiga's pictures, sounds, texts and scores into the
// host's kinds of file, and some of them back.
package convert

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/iff/ilbm"
)

// A conversion is what one kind of input becomes.
type conversion struct {
	from    string
	is      func(file []byte) bool // nil if from is a type of IFF FORM
	endings string                 // those that the output's name may have, the usual one first
	run     func(input) ([]byte, error)
	modes   bool // whether it heeds input.mode
}

// noun returns the input's name without an article.
func (c conversion) noun() string { return c.from[strings.LastIndex(c.from, " ")+1:] }

func (c conversion) usualEnding() string {
	ending, _, _ := strings.Cut(c.endings, " ")
	return ending
}

// input is what a conversion works on. Only an IFF file has top and form.
type input struct {
	file []byte
	top  iff.Chunk
	form iff.Form
	mode ilbm.Mode
}

func ofFile(run func([]byte) ([]byte, error)) func(input) ([]byte, error) {
	return func(in input) ([]byte, error) { return run(in.file) }
}

func ofForm(run func(iff.Form) ([]byte, error)) func(input) ([]byte, error) {
	return func(in input) ([]byte, error) { return run(in.form) }
}

// List returns a phrase for each conversion, such as "ILBM to .png".
func List() []string {
	var phrases []string
	for _, c := range table() {
		phrases = append(phrases, c.noun()+" to "+c.usualEnding())
	}
	return phrases
}

// File converts a file, whose contents tell its kind. The ending of the output's
// name, such as ".png", must suit that kind or be empty. mode is for making ILBMs.
func File(file []byte, ending string, mode ilbm.Mode) ([]byte, error) {
	choices, err := choicesFor(input{file: file, mode: mode})
	if err != nil {
		return nil, err
	}
	for _, c := range choices {
		if ending != "" && !slices.Contains(strings.Fields(c.endings), strings.ToLower(ending)) {
			continue
		}
		if mode != ilbm.Exact && !c.modes {
			return nil, errors.New("a mode is only for making an ILBM")
		}
		return c.run(c.input)
	}
	return nil, fmt.Errorf("%s converts to %s, not %s", choices[0].from, choices[0].usualEnding(), ending)
}

// A choice is a conversion with an input that suits it.
type choice struct {
	conversion
	input input
}

// choicesFor returns at least one choice, or an error.
func choicesFor(in input) (choices []choice, err error) {
	conversions := table()
	for _, c := range conversions {
		if c.is != nil && c.is(in.file) {
			choices = append(choices, choice{c, in})
		}
	}
	if choices != nil {
		return choices, nil
	}
	in.top, err = iff.Parse(in.file)
	if errors.Is(err, iff.ErrNotIFF) {
		err = fmt.Errorf("not an %s file", kinds())
	}
	if err != nil {
		return nil, err
	}
	for _, form := range in.top.Forms() {
		in.form = form
		for _, c := range conversions {
			if c.is == nil && c.from == form.Type {
				choices = append(choices, choice{c, in})
			}
		}
	}
	if choices == nil {
		return nil, fmt.Errorf("there is no conversion for IFF of type %q", in.top.Type)
	}
	return choices, nil
}

// kinds names the kinds of file that can be converted.
func kinds() string {
	names := []string{"IFF"}
	for _, c := range table() {
		if c.is != nil && !slices.Contains(names, c.noun()) {
			names = append(names, c.noun())
		}
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
