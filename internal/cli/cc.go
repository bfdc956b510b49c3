package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/cc"
)

func ccCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "cc [options] FILE...",
		Short: "Compile C and assembly into an Amiga executable",
		Long: `Compile C and GNU assembly into an Amiga executable, with Debian's
gcc-m68k-linux-gnu. <amiga.h> has every library function, structure and constant.

Options are gcc's; the default is -m68020 -O2 -Wall. These matter most:

  -o FILE          the output; by default the first source without its ending
  -m68000          code for any Amiga
  -g1              line numbers, for crash reports, --check and --profile
  -g               also all that gdb needs; the default becomes -Og
  -s               no symbols
  -c               an ELF object, for a later amigo cc to link
  -nostartfiles    no start-up code: a library, a device or a handler
  --include-dir    print the folder with the headers, and stop`,
		Example: `  amigo cc hello.c && amigo run hello
  amigo cc -g -o game main.c blit.s && amigo run --check game`,
		DisableFlagParsing:    true,
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			if slices.Contains(args, "--help") || slices.Contains(args, "-h") {
				return cmd.Help()
			}
			err := compile(cmd.Context(), args)
			if errors.Is(err, cc.ErrFailed) {
				return exitStatus(1)
			}
			return err
		},
	}
}

func compile(ctx context.Context, args []string) error {
	toolchain, err := cc.Find(ctx)
	if err != nil {
		return err
	}
	if slices.Contains(args, "--include-dir") {
		_, err := fmt.Println(toolchain.IncludeDir())
		return err
	}
	job, err := cc.ParseArgs(args)
	if err != nil {
		return fmt.Errorf("%w (see 'amigo cc --help')", err)
	}
	output, err := outputName(job)
	if err != nil {
		return err
	}
	job.Messages = os.Stderr
	var data []byte
	// A signal must not leave the intermediate files behind.
	err = interruptible(func(ctx context.Context) (err error) {
		data, err = toolchain.Build(ctx, job)
		return cmp.Or(context.Cause(ctx), err)
	})
	if err != nil {
		return err
	}
	return writeResult(output, data)
}

func outputName(job *cc.Job) (string, error) {
	name, stem := job.Output, strings.TrimSuffix(filepath.Base(job.Inputs[0]), filepath.Ext(job.Inputs[0]))
	if name == "" {
		name = map[string]string{"": stem, "-c": stem + ".o", "-S": stem + ".s", "-E": "-"}[job.Stop]
	}
	for _, input := range job.Inputs {
		if overwrites(name, input) {
			return "", fmt.Errorf("the output would overwrite %s; name another with -o", input)
		}
	}
	return name, nil
}
