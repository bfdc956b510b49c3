// Mkprograms builds the 68k programs that are committed beside their sources.
//
//	go run ./internal/cc/mkprograms [-check] [DIR|FILE...]
//
// Each NAME.c or NAME.s in a testdata or examples folder becomes NAME. With
// -check nothing is written, and a binary that differs is an error.
//
// A first line such as "// cc: -m68000 -g1" gives options, as for `amigo cc`,
// and more sources. "// cc: skip" marks a file that is not a program. A NAME
// that ends in .library, .device, .resource or -handler gets no start-up code.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/cc"
)

func main() {
	check := flag.Bool("check", false, "compare with the committed binaries instead of writing them")
	flag.Parse()
	roots := flag.Args()
	if len(roots) == 0 {
		roots = []string{"."}
	}
	if err := run(context.Background(), roots, *check); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, roots []string, check bool) error {
	toolchain, err := cc.Find(ctx)
	if err != nil {
		return err
	}
	var failures []error
	for _, root := range roots {
		err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && isProgramSource(path) {
				if err := update(ctx, toolchain, path, check); err != nil {
					failures = append(failures, fmt.Errorf("%s: %w", path, err))
				}
			}
			return err
		})
		failures = append(failures, err)
	}
	return errors.Join(failures...)
}

func isProgramSource(path string) bool {
	absolute, err := filepath.Abs(path)
	if ext := filepath.Ext(path); err != nil || ext != ".c" && ext != ".s" {
		return false
	}
	folders := strings.Split(filepath.ToSlash(absolute), "/")
	return slices.Contains(folders, "testdata") || slices.Contains(folders, "examples")
}

// options returns what follows "cc:" in a source's first line.
func options(source []byte) []string {
	line, _, _ := bytes.Cut(source, []byte("\n"))
	text, ok := strings.CutPrefix(strings.TrimLeft(string(line), "/*| \t"), "cc:")
	if !ok {
		return nil
	}
	text, _, _ = strings.Cut(text, "*/")
	return strings.Fields(text)
}

func update(ctx context.Context, toolchain *cc.Toolchain, path string, check bool) error {
	source, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	own := options(source)
	if slices.Equal(own, []string{"skip"}) {
		return nil
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return err
	}
	// The binaries hold only our code, and no trace of where they were built.
	args := []string{filepath.Base(path), "-Os", "-nolibgcc", "-ffile-prefix-map=" + dir + "=."}
	if cache, err := os.UserCacheDir(); err == nil { // where the headers are
		args = append(args, "-ffile-prefix-map="+cache+"=cache")
	}
	job, err := cc.ParseArgs(append(args, own...))
	if err != nil {
		return err
	}
	target := strings.TrimSuffix(path, filepath.Ext(path))
	for _, suffix := range []string{".library", ".device", ".resource", "-handler"} {
		job.NoStartup = job.NoStartup || strings.HasSuffix(target, suffix)
	}
	job.Dir, job.Messages = dir, os.Stderr
	binary, err := toolchain.Build(ctx, job)
	if err != nil {
		return err
	}
	if old, err := os.ReadFile(target); err == nil && bytes.Equal(old, binary) {
		return nil
	}
	if check {
		return fmt.Errorf("%s is out of date; run go run ./internal/cc/mkprograms %s", target, path)
	}
	return os.WriteFile(target, binary, 0o666)
}
