// Package vamos reads the command line and the .vamosrc files of the vamos
// command of amitools, so that amigo can stand in for it.
package vamos

import (
	"fmt"
	"strconv"
	"strings"
)

// Exit statuses of the vamos command.
const (
	StatusCrash   = 1
	StatusRefused = 232 // a bad option, or a program that cannot be loaded
)

// Settings is what a command line and a configuration file ask for together.
// Settings that only tune the insides of vamos are checked and dropped.
type Settings struct {
	Program   string
	Arguments []string

	CPU       int // 68000, 68020, 68030 or 68040
	RAM       int // in KiB; 0 if not given
	Stack     int // in KiB; 0 if not given
	MaxCycles int // 0 for no limit

	Volumes     []string // name:hostdir, with an optional ?create or ?temp
	Assigns     []string // name:path+path, with an optional ?create
	Path        []string
	CurrentDir  string
	BaseDir     string   // where volumes without a folder live
	AutoVolumes []string // nil for all
	AutoAssigns []string // nil for all

	// Modes gives the mode of each library or device by name: auto, vamos,
	// amiga, fake or off. The names *.library and *.device set the default.
	Modes     map[string]string
	Variables []string // NAME=VALUE

	PureAmigaPaths bool
	RawArgument    bool
	Shell          bool
	Quiet, Verbose bool
	Help           bool
	LogFile        string

	fileRead    string
	configFile  string
	skipConfigs bool
}

// A setter stores the value of an option or a key.
type setter func(value string) error

func ignore(string) error { return nil }

func setString(to *string) setter {
	return func(value string) error {
		*to = value
		return nil
	}
}

func setBool(to *bool) setter {
	return func(value string) error {
		switch strings.ToLower(value) {
		case "true", "yes", "on", "1":
			*to = true
		case "false", "no", "off", "0":
			*to = false
		default:
			return fmt.Errorf("%q is neither true nor false", value)
		}
		return nil
	}
}

func setNumber(to *int) setter {
	return func(value string) error {
		n, err := strconv.Atoi(value)
		if err != nil || n < 0 {
			return fmt.Errorf("%q is not a whole number", value)
		}
		*to = n
		return nil
	}
}

func appendOne(to *[]string) setter {
	return func(value string) error {
		*to = append(*to, value)
		return nil
	}
}

func appendList(to *[]string) setter {
	return func(value string) error {
		for item := range strings.SplitSeq(value, ",") {
			item = strings.TrimSpace(item)
			if item != "" {
				*to = append(*to, item)
			}
		}
		return nil
	}
}

func oneOf(choices ...string) setter {
	return func(value string) error {
		for _, choice := range choices {
			if strings.EqualFold(value, choice) {
				return nil
			}
		}
		return fmt.Errorf("%q is not one of %s", value, strings.Join(choices, ", "))
	}
}

func checkHardwareAccess(value string) error {
	return oneOf("emu", "ignore", "abort", "disable")(value)
}

func (s *Settings) setCPU(value string) error {
	for _, model := range [...]int{68000, 68020, 68030, 68040} {
		if len(value) >= 2 && strings.HasSuffix(strconv.Itoa(model), value) {
			s.CPU = model
			return nil
		}
	}
	return fmt.Errorf("%q is not one of 68000, 68020, 68030, 68040", value)
}

// setLibraryOptions takes "x.library=key:value,key:value+y.device=...".
func (s *Settings) setLibraryOptions(value string) error {
	for entry := range strings.SplitSeq(value, "+") {
		name, pairs, ok := strings.Cut(entry, "=")
		if !ok {
			return fmt.Errorf("%q is not NAME=KEY:VALUE", entry)
		}
		for pair := range strings.SplitSeq(pairs, ",") {
			key, value, ok := strings.Cut(pair, ":")
			if !ok {
				return fmt.Errorf("%q is not KEY:VALUE", pair)
			}
			if err := s.setLibraryKey(name, key, value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Settings) setLibraryKey(name, key, value string) error {
	if key != "mode" {
		return nil
	}
	if err := oneOf("auto", "vamos", "amiga", "fake", "off")(value); err != nil {
		return err
	}
	if s.Modes == nil {
		s.Modes = map[string]string{}
	}
	s.Modes[name] = strings.ToLower(value)
	return nil
}
