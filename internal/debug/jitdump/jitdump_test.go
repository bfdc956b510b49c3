package jitdump_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/debug/jitdump"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/system"
)

func dump(t *testing.T, where string) string {
	t.Helper()
	result := guesttest.Run(t, "testdata/loops", func(c *system.Config) { c.DumpJIT = where })
	result.MustPass(t)
	return result.Stderr
}

func TestChoiceOfRegions(t *testing.T) {
	if !jit.Available() {
		t.Skip("this host has no JIT")
	}
	branches := regexp.MustCompile(`([0-9a-f]{8})  bne`).FindAllStringSubmatch(dump(t, "all"), -1)
	if len(branches) != 2 {
		t.Fatalf("the loops end at %q", branches)
	}
	first, second := branches[0][1], branches[1][1]
	for where, want := range map[string]string{
		"": "", "all": "first second", "second": "second", "main": "", "absent": "",
		"$" + first: "first", "0x" + first + "-0x" + second: "first second", "0x0-0xfff": "",
	} {
		var names []string
		for _, match := range regexp.MustCompile(`(?m)^region at (\w+)`).FindAllStringSubmatch(dump(t, where), -1) {
			names = append(names, match[1])
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%q shows %q, want %q", where, got, want)
		}
	}
}

func TestBadAddresses(t *testing.T) {
	for _, where := range []string{"", "$", "1000", "0xg", "0x100000000", "0x20-0x10", "0x10-", "0x10-main"} {
		if _, err := jitdump.New(io.Discard, where, nil); err == nil {
			t.Errorf("%q is accepted", where)
		}
	}
}
