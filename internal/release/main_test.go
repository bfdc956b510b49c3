package main

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestManualHasOnlyPagesAndPictures(t *testing.T) {
	want := []string{"README.md", "CONTRIBUTING.md", "docs/a.md", "docs/using/b.md", "docs/using/b.png"}
	repository := fstest.MapFS{"docs/docs_test.go": {}, "docs/using/b.md~": {}}
	for _, name := range want {
		repository[name] = &fstest.MapFile{}
	}
	manual, err := readManual(repository)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, f := range manual {
		got = append(got, f.name)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the manual is %q, want %q", got, want)
	}
}
