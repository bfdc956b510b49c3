package main

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"

	"github.com/amigo-runtime/amigo/internal/cc"
)

//go:embed programs
var programs embed.FS

// bench is a folder in which programs are built and run.
type bench struct {
	dir       string
	toolchain *cc.Toolchain
	runs      int
	amigo     []string // the command before a program's name
}

func newBench(ctx context.Context, dir string) (*bench, error) {
	toolchain, err := cc.Find(ctx)
	if err != nil {
		return nil, err
	}
	return &bench{dir: dir, toolchain: toolchain}, os.CopyFS(dir, programs)
}

// sources returns the C files of a suite, relative to the bench's folder.
func sources(suite string) []string {
	found, _ := fs.Glob(programs, "programs/"+suite+"/*.c") // the pattern is well-formed
	return found
}

func stem(source string) string { return strings.TrimSuffix(path.Base(source), ".c") }

// kernelArgs is what all three compilers are given for a kernel.
func kernelArgs(source string) []string {
	return []string{"-O2", "-ffreestanding", "-fno-math-errno", "-Iprograms/kernels", source, "programs/main.c"}
}

// buildForAmiga makes the executable name in the bench's folder.
func (b *bench) buildForAmiga(ctx context.Context, name string, args ...string) error {
	job, err := cc.ParseArgs(args)
	if err != nil {
		return err
	}
	job.Dir, job.Messages = b.dir, os.Stderr
	binary, err := b.toolchain.Build(ctx, job)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return os.WriteFile(filepath.Join(b.dir, name), binary, 0o666)
}

// build runs a compiler in dir, and returns the path of what it has made.
func (b *bench) build(ctx context.Context, dir, name string, command []string, args ...string) (string, error) {
	output := filepath.Join(b.dir, name+".exe") // Windows runs no other name, and the rest do not mind
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Args = append(append(cmd.Args, "-o", output), args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "CGO_ENABLED=0")
	if messages, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%v: %w\n%s", cmd, err, messages)
	}
	return output, nil
}

// findAmigo returns the absolute path of the binary to time.
func (b *bench) findAmigo(ctx context.Context, given string) (string, error) {
	if given == "" {
		return b.build(ctx, ".", "amigo", []string{"go", "build"}, "github.com/amigo-runtime/amigo/cmd/amigo")
	}
	found, err := exec.LookPath(given)
	if err != nil {
		return "", err
	}
	return filepath.Abs(found)
}
