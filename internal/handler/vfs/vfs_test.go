package vfs

import (
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"testing"
	"time"
)

func TestImportName(t *testing.T) {
	for foreign, want := range map[string]string{
		"plain.txt":                     `^plain\.txt$`,
		"caf\u00e9":                     "^caf\u00e9$",
		"cafe\u0301":                    "^caf\u00e9$",
		"caf\xe9":                       "^caf\u00e9$",
		"日記.txt":                        `^__~[0-9a-f]{8}\.txt$`,
		"12:30":                         `^12_30~[0-9a-f]{8}$`,
		"x\u0301":                       `^x_~[0-9a-f]{8}$`,
		strings.Repeat("n", 200) + ".c": `^n{96}~[0-9a-f]{8}\.c$`,
	} {
		var got []rune
		for _, c := range []byte(ImportName(foreign)) {
			got = append(got, rune(c))
		}
		if !regexp.MustCompile(want).MatchString(string(got)) {
			t.Errorf("ImportName(%q) = %q, want %s", foreign, string(got), want)
		}
	}
	if ImportName("日記") == ImportName("写真") {
		t.Error("two names have one alias")
	}
}

func FuzzImportName(f *testing.F) {
	f.Add("cafe\u0301/\xff:")
	f.Fuzz(func(t *testing.T, foreign string) {
		if name := ImportName(foreign); foreign != "" && !ValidName(name) || len(name) > MaxName {
			t.Errorf("ImportName(%q) = %q", foreign, name)
		}
	})
}

func TestDateIsTheWallClock(t *testing.T) {
	zone := time.FixedZone("east", 5*3600)
	moment := time.Date(1986, 1, 1, 12, 0, 30, 40e6, zone)
	date := DateOf(moment)
	if want := (Date{2922, 720, 1502}); date != want || !date.In(zone).Equal(moment) {
		t.Errorf("%v is %v and then %v, want %v", moment, date, date.In(zone), want)
	}
	if date := DateOf(time.Unix(0, 0)); date != (Date{}) {
		t.Errorf("1970 is %v", date)
	}
}

func TestCode(t *testing.T) {
	for err, want := range map[error]Error{
		fmt.Errorf("block 5: %w", ErrFull): ErrFull,
		&fs.PathError{Err: fs.ErrNotExist}: ErrNotFound,
		fs.ErrClosed:                       ErrDamaged,
	} {
		if got := Code(err); got != want {
			t.Errorf("Code(%v) = %d, want %d", err, got, want)
		}
	}
}
