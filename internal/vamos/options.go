package vamos

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// An option is one flag of the command line. A switch gets the value "true".
type option struct {
	short    byte
	long     string
	hasValue bool
	set      setter
}

func (s *Settings) options() []option {
	const value, noValue = true, false
	return []option{
		{'C', "cpu", value, s.setCPU},
		{'m', "ram-size", value, setNumber(&s.RAM)},
		{'s', "stack-size", value, setNumber(&s.Stack)},
		{0, "max-cycles", value, setNumber(&s.MaxCycles)},
		{'V', "volume", value, appendList(&s.Volumes)},
		{'D', "disk", value, appendList(&s.Volumes)},
		{'a', "assign", value, appendList(&s.Assigns)},
		{'p', "path", value, appendList(&s.Path)},
		{0, "cwd", value, setString(&s.CurrentDir)},
		{0, "vols-base-dir", value, setString(&s.BaseDir)},
		{0, "auto-volumes", value, appendList(&s.AutoVolumes)},
		{'A', "auto-assigns", value, appendList(&s.AutoAssigns)},
		{'c', "config-file", value, setString(&s.configFile)},
		{'S', "skip-configs", noValue, setBool(&s.skipConfigs)},
		{'O', "lib-options", value, s.setLibraryOptions},
		{0, "set-var", value, appendOne(&s.Variables)},
		{'P', "pure-ami-paths", noValue, setBool(&s.PureAmigaPaths)},
		{'R', "raw-arg", noValue, setBool(&s.RawArgument)},
		{'x', "shell", noValue, setBool(&s.Shell)},
		{'q', "quiet", noValue, setBool(&s.Quiet)},
		{'v', "verbose", noValue, setBool(&s.Verbose)},
		{'L', "log-file", value, setString(&s.LogFile)},
		{'h', "help", noValue, setBool(&s.Help)},

		{'H', "hw-access", value, checkHardwareAccess},
		{'l', "logging", value, ignore},
		{'M', "mode", value, ignore},
		{'b', "backend", value, ignore},
		{'e', "hw-exception", value, ignore},
		{0, "shell-bin", value, ignore},
		{0, "slice-cycles", value, ignore},
		{0, "cycles-per-block", value, ignore},
		{0, "profile-libs", value, ignore},
		{0, "profile-file", value, ignore},
		{'I', "instr-trace", noValue, ignore},
		{'r', "reg-dump", noValue, ignore},
		{'t', "memory-trace", noValue, ignore},
		{'T', "vamos-ram-trace", noValue, ignore},
		{'B', "labels", noValue, ignore},
		{0, "no-ts", noValue, ignore},
		{0, "old-dos-guard", noValue, ignore},
		{0, "config-debug", noValue, ignore},
		{0, "config-dump", noValue, ignore},
		{0, "profile", noValue, ignore},
		{0, "profile-lib-calls", noValue, ignore},
		{0, "profile-file-append", noValue, ignore},
		{0, "profile-dump", noValue, ignore},
	}
}

// Load reads a command line, and the configuration file that it names or else
// the first of defaultFiles that exists. The command line wins over the file,
// and adds to its lists.
func Load(commandLine []string, defaultFiles ...string) (*Settings, error) {
	var first Settings
	if err := first.parse(commandLine); err != nil {
		return nil, err
	}
	s := &Settings{CPU: 68000}
	var err error
	switch {
	case first.Help:
		return &first, nil
	case first.configFile != "":
		err = s.readFile(first.configFile)
	case !first.skipConfigs:
		err = s.readFirstFile(defaultFiles)
	}
	if err != nil {
		return nil, err
	}
	if err := s.parse(commandLine); err != nil {
		return nil, err
	}
	if s.Program == "" {
		return nil, errors.New("no program given")
	}
	return s, nil
}

// parse follows Python's argparse, as vamos does: options may stand anywhere
// before the first "--".
func (s *Settings) parse(words []string) error {
	p := optionParser{options: s.options(), words: words}
	var positional []string
	for len(p.words) > 0 {
		word := p.next()
		var err error
		switch {
		case word == "--":
			positional = append(positional, p.words...)
			p.words = nil
		case !p.isOption(word):
			positional = append(positional, word)
		case strings.HasPrefix(word, "--"):
			err = p.long(word)
		default:
			err = p.short(word)
		}
		if err != nil && len(positional) > 0 {
			return fmt.Errorf("%w; if it is meant for %s, put -- before it", err, positional[0])
		} else if err != nil {
			return err
		}
	}
	if len(positional) > 0 {
		s.Program, s.Arguments = positional[0], positional[1:]
	}
	return nil
}

type optionParser struct {
	options []option
	words   []string
}

func (p *optionParser) next() string {
	word := p.words[0]
	p.words = p.words[1:]
	return word
}

// isOption tells an option from a dash, a negative number or a phrase.
func (p *optionParser) isOption(word string) bool {
	if len(word) < 2 || word[0] != '-' {
		return false
	}
	if _, err := strconv.ParseFloat(word, 64); err == nil && word[1] <= '9' {
		return false
	}
	_, known := p.byLetter(word[1])
	return known || word[1] == '-' || !strings.Contains(word, " ")
}

func (p *optionParser) byLetter(letter byte) (option, bool) {
	for _, o := range p.options {
		if o.short == letter && letter != 0 {
			return o, true
		}
	}
	return option{}, false
}

// byPrefix finds the option that name spells or abbreviates.
func (p *optionParser) byPrefix(name string) (option, error) {
	if strings.HasPrefix(name, "display-") {
		return option{long: name, hasValue: true, set: ignore}, nil
	}
	var found option
	var candidates []string
	for _, o := range p.options {
		if o.long == name {
			return o, nil
		}
		if strings.HasPrefix(o.long, name) {
			found, candidates = o, append(candidates, "--"+o.long)
		}
	}
	switch len(candidates) {
	case 0:
		return found, fmt.Errorf("unknown option --%s", name)
	case 1:
		return found, nil
	}
	return found, fmt.Errorf("option --%s could be %s", name, strings.Join(candidates, " or "))
}

func (p *optionParser) long(word string) error {
	name, value, attached := strings.Cut(word[2:], "=")
	o, err := p.byPrefix(name)
	if err != nil {
		return err
	}
	if attached && !o.hasValue {
		return fmt.Errorf("option --%s takes no value", o.long)
	}
	return p.apply(o, value, attached)
}

// short takes a run of switches, of which the last may be an option with its
// value.
func (p *optionParser) short(word string) error {
	for i := 1; i < len(word); i++ {
		o, ok := p.byLetter(word[i])
		if !ok {
			return fmt.Errorf("unknown option %s", word)
		}
		rest := word[i+1:]
		if err := p.apply(o, strings.TrimPrefix(rest, "="), rest != ""); err != nil || o.hasValue {
			return err
		}
	}
	return nil
}

func (p *optionParser) apply(o option, value string, attached bool) error {
	switch {
	case !o.hasValue:
		value = "true"
	case attached:
	case len(p.words) == 0 || p.isOption(p.words[0]):
		return fmt.Errorf("option --%s needs a value", o.long)
	default:
		value = p.next()
	}
	if err := o.set(value); err != nil {
		return fmt.Errorf("option --%s: %w", o.long, err)
	}
	return nil
}
