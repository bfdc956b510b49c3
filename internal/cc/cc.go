// Package cc builds Amiga executables from C and assembly with Debian's m68k
// cross compiler, which targets Linux. It brings its own headers, generated
// from the ABI tables, and its own start-up code and small run-time library
// (see sdk/), and turns the linker's ELF file into hunks.
package cc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

// Compiler is the program that does the work.
const Compiler = "m68k-linux-gnu-gcc"

var (
	// ErrNoCompiler says what to install.
	ErrNoCompiler = errors.New(Compiler + " is not installed; on Debian or Ubuntu: sudo apt install gcc-m68k-linux-gnu")
	// ErrFailed means that the compiler or the linker has printed why.
	ErrFailed = errors.New("the build failed")
)

// Toolchain is the compiler together with our headers and run-time library.
type Toolchain struct {
	gcc        string
	gccInclude string // the compiler's own headers, such as stddef.h
	sdk        string
}

// Find returns the toolchain, which it sets up on first use.
func Find(ctx context.Context) (*Toolchain, error) {
	gcc, err := exec.LookPath(Compiler)
	if err != nil {
		return nil, ErrNoCompiler
	}
	t := &Toolchain{gcc: gcc}
	include, err := t.command(ctx, "", []string{"-print-file-name=include"}).Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", gcc, err)
	}
	t.gccInclude = strings.TrimSpace(string(include))
	if err := t.install(ctx); err != nil {
		return nil, err
	}
	return t, nil
}

// IncludeDir returns the folder with the headers.
func (t *Toolchain) IncludeDir() string { return filepath.Join(t.sdk, "include") }

// commonFlags suit gcc to the Amiga, where address 0 is memory like any other,
// lists rely on aliasing, and tag lists mix pointers with numbers.
const commonFlags = `-fno-builtin -fno-pic -fomit-frame-pointer -ffunction-sections -fno-strict-aliasing
	-fno-delete-null-pointer-checks --param=min-pagesize=0 -fno-asynchronous-unwind-tables -fno-stack-protector
	-U__linux__ -U__linux -Ulinux -U__unix__ -U__unix -Uunix -DAMIGA -D__amigaos__ -ftrack-macro-expansion=0
	-Wall -Wno-int-conversion -Wno-pointer-sign -Wno-multichar -Wno-missing-braces -Wno-main -nostdinc`

func (t *Toolchain) compileFlags(sdk string) []string {
	return append(strings.Fields(commonFlags), "-isystem", filepath.Join(sdk, "include"), "-isystem", t.gccInclude)
}

func (t *Toolchain) command(ctx context.Context, dir string, args []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, t.gcc, args...)
	cmd.Dir = dir
	return cmd
}

// A build is one job under way.
type build struct {
	*Toolchain
	*Job
	work string // for intermediate files
}

// Build does a job and returns the file that it asks for.
func (t *Toolchain) Build(ctx context.Context, job *Job) ([]byte, error) {
	work, err := os.MkdirTemp("", "amigo-cc-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(work)
	b := &build{Toolchain: t, Job: job, work: work}

	var objects []string
	for i, input := range job.Inputs {
		if isSource(input) {
			name := strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
			object := filepath.Join(work, fmt.Sprintf("%d-%s.o", i, name))
			if err := b.compile(ctx, input, object); err != nil {
				return nil, err
			}
			input = object
		}
		objects = append(objects, b.path(input))
	}
	if job.Stop != "" {
		return os.ReadFile(objects[0])
	}
	return b.link(ctx, objects)
}

func isAssembly(name string) bool { return strings.EqualFold(filepath.Ext(name), ".s") }
func isSource(name string) bool   { return isAssembly(name) || filepath.Ext(name) == ".c" }

// path returns where a file that the job names is.
func (b *build) path(name string) string {
	if !filepath.IsAbs(name) {
		name = filepath.Join(b.Dir, name)
	}
	if absolute, err := filepath.Abs(name); err == nil {
		return absolute
	}
	return name
}

func (b *build) run(ctx context.Context, args []string) error {
	cmd := b.command(ctx, b.Dir, args)
	cmd.Stdout, cmd.Stderr = b.Messages, b.Messages
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); exited {
		return ErrFailed
	}
	return err
}

func (b *build) compile(ctx context.Context, source, object string) error {
	text, err := os.ReadFile(b.path(source))
	if err != nil {
		return err
	}
	args := append(b.compileFlags(b.sdk), "-m68020", "-O2")
	if b.Debug >= DebugLines {
		args = append(args, "-gdwarf-4")
	}
	if b.Debug == DebugFull {
		args = append(args, "-Og")
	}
	if isAssembly(source) {
		args = append(args, "-x", "assembler-with-cpp", "-Wa,--register-prefix-optional")
	} else if utf8.Valid(text) {
		args = append(args, "-fexec-charset=ISO-8859-1")
	}
	if declaresArguments(string(text)) {
		args = append(args, "-Wa,--defsym,"+argumentsMarker+"=1")
	}
	args = append(args, b.Flags...)
	if b.Stop == "" {
		args = append(args, "-c")
	} else {
		args = append(args, b.Stop)
	}
	return b.run(ctx, append(args, source, "-o", object))
}

// Debug is how much an executable says about its source.
type Debug uint8

// The levels of debug information.
const (
	DebugSymbols Debug = iota // the names of functions and variables
	DebugNone                 // -s
	DebugLines                // -g1: also line numbers
	DebugFull                 // -g: also DWARF, for gdb
)

// Job is something to build.
type Job struct {
	Dir       string   // what file names are relative to
	Inputs    []string // C and assembly sources, ELF objects and archives
	Output    string   // the -o option; Build leaves writing to its caller
	Flags     []string // for the compiler
	LinkFlags []string
	Stop      string // -c, -S or -E, to stop before linking
	Debug     Debug
	NoStartup bool // -nostartfiles: for libraries, devices and handlers
	NoLibgcc  bool // -nolibgcc: link nothing but our own code
	Messages  io.Writer
}

// ParseArgs reads a command line in gcc's style.
func ParseArgs(args []string) (*Job, error) {
	job := &Job{}
	separate := []string{"-o", "-I", "-D", "-U", "-L", "-l", "-include", "-isystem", "-iquote", "-MF", "-MT"}
	for i := 0; i < len(args); i++ {
		option := args[i : i+1]
		if slices.Contains(separate, args[i]) {
			i++
			if i == len(args) {
				return nil, fmt.Errorf("%s needs a value", option[0])
			}
			option = args[i-1 : i+1]
		}
		job.add(option)
	}
	switch {
	case len(job.Inputs) == 0:
		return nil, errors.New("no input files")
	case job.Stop != "" && (len(job.Inputs) > 1 || !isSource(job.Inputs[0])):
		return nil, fmt.Errorf("%s takes one source file", job.Stop)
	}
	return job, nil
}

// add takes in a file name, or an option with its value.
func (job *Job) add(option []string) {
	switch arg := option[0]; {
	case !strings.HasPrefix(arg, "-"):
		job.Inputs = append(job.Inputs, arg)
	case strings.HasPrefix(arg, "-o"):
		job.Output = strings.Join(option, "")[2:]
	case arg == "-c" || arg == "-S" || arg == "-E":
		job.Stop = arg
	case arg == "-s":
		job.Debug = DebugNone
	case arg == "-nostartfiles":
		job.NoStartup = true
	case arg == "-nolibgcc":
		job.NoLibgcc = true
	case strings.HasPrefix(arg, "-l") || strings.HasPrefix(arg, "-L") || strings.HasPrefix(arg, "-Wl,"):
		job.LinkFlags = append(job.LinkFlags, option...)
	default:
		switch arg {
		case "-g1":
			job.Debug = DebugLines
		case "-g", "-g2", "-g3", "-ggdb":
			job.Debug = DebugFull
		}
		job.Flags = append(job.Flags, option...)
	}
}
