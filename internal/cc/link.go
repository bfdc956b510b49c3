package cc

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/elf"
)

// linkScript gives each future hunk an output section. Sections that it does
// not name become hunks of their own. All of a program's own code is kept, as
// nothing need refer to a resident tag; of ours, only what is used.
const linkScript = `SECTIONS {
	.text 0x10000 : {
		KEEP(%s)
		KEEP(EXCLUDE_FILE(*amigo-runtime.o *.a:*) *(.text .text.* .rodata .rodata.*))
		*(.text .text.* .rodata .rodata.*)
	}
	.data ALIGN(0x10000) : { KEEP(EXCLUDE_FILE(*amigo-runtime.o *.a:*) *(.data .data.*)) *(.data .data.*) }
	.bss ALIGN(0x10000) : { *(.bss .bss.* COMMON) }
	/DISCARD/ : { *(.eh_frame .note .note.* .comment) }
}
__call_main = %s;
`

// argumentsMarker is a symbol in an object whose main takes argc and argv.
// Other programs are spared the code that splits the command line.
const argumentsMarker = "__main_has_arguments"

// declaresArguments reports whether C source has a main with parameters.
func declaresArguments(source string) bool {
	for _, after := range strings.Split(source, "main")[1:] {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(after), "("); ok {
			rest = strings.TrimSpace(rest)
			if !strings.HasPrefix(rest, "void") && !strings.HasPrefix(rest, ")") {
				return true
			}
		}
	}
	return false
}

func readELF(path string) (*elf.File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file, err := elf.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

// entryPoints is what a program's objects say about how it starts.
type entryPoints struct {
	main, arguments bool
	start           string // the section that _start begins, as a linker pattern
}

func (e *entryPoints) scan(object string) error {
	file, err := readELF(object)
	if err != nil {
		return err
	}
	for _, s := range file.Symbols {
		defined := s.Section != nil
		switch {
		case s.Name == argumentsMarker:
			e.arguments = true
		case s.Name == "main" && defined && s.Info&elf.BindingMask != 0:
			e.main = true
		case s.Name == "_start" && defined && s.Value != 0:
			return errors.New("_start must come first in its section, since a program starts at its first byte")
		case s.Name == "_start" && defined:
			e.start = fmt.Sprintf("%q(%s)", object, s.Section.Name)
		}
	}
	return nil
}

// script decides what comes first in the executable, and so is run.
func (b *build) script(objects []string) (string, error) {
	var e entryPoints
	for _, object := range objects {
		if filepath.Ext(object) != ".a" {
			if err := e.scan(object); err != nil {
				return "", err
			}
		}
	}
	first, main := "", "0"
	switch {
	case e.start != "":
		first = e.start
	case e.main && !b.NoStartup && e.arguments:
		first, main = "*(.entry.main)", "__main_with_arguments"
	case e.main && !b.NoStartup:
		first, main = "*(.entry.main)", "main"
	case isAssembly(b.Inputs[0]):
		first = fmt.Sprintf("%q(.text)", objects[0])
	case b.NoStartup:
		first = "*(.entry.refuse)"
	default:
		return "", errors.New("there is no main and no _start; a library or a device needs -nostartfiles")
	}
	return fmt.Sprintf(linkScript, first, main), nil
}

func (b *build) link(ctx context.Context, objects []string) ([]byte, error) {
	script, err := b.script(objects)
	if err != nil {
		return nil, err
	}
	scriptFile, linked := filepath.Join(b.work, "link.ld"), filepath.Join(b.work, "linked")
	if err := os.WriteFile(scriptFile, []byte(script), 0o666); err != nil {
		return nil, err
	}
	args := slices.Concat([]string{
		"-nostdlib", "-static", "-fno-use-linker-plugin", "-T", scriptFile, "-o", linked,
		"-Wl,--emit-relocs,--gc-sections,--entry=0,--build-id=none,--no-warn-rwx-segments,-z,noexecstack",
	}, objects, []string{filepath.Join(b.sdk, runtimeObject)}, b.LinkFlags)
	if !b.NoLibgcc {
		args = append(args, "-lgcc")
	}
	if err := b.run(ctx, args); err != nil {
		return nil, err
	}
	file, err := readELF(linked)
	if err != nil {
		return nil, err
	}
	node, err := convert(file, b.Debug)
	if err != nil {
		return nil, err
	}
	return node.Bytes(), nil
}
