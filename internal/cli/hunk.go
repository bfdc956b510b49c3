package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/debug/inspect"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/host/terminal"
)

func hunkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "hunk",
		Short: "Look into executables, object files and link libraries",
		Example: `  amigo hunk info game
  amigo hunk disassemble game | less`,
		Args: cobra.NoArgs,
		RunE: showHelp,
	}
	infallible := func(list func(*hunk.File) string) func(*hunk.File) (string, error) {
		return func(file *hunk.File) (string, error) { return list(file), nil }
	}
	cmd.AddCommand(
		hunkListing("info", "Say what a file is, and sum up its hunks", infallible(inspect.Info)),
		hunkListing("symbols", "List symbols and external names", infallible(inspect.Symbols)),
		hunkListing("relocations", "List the places that the loader or linker fills in", infallible(inspect.Relocations), "relocs"),
		hunkListing("disassemble", "Disassemble the code, with library calls named", inspect.Disassemble, "disasm", "dis"),
		hunkStrip(),
	)
	return cmd
}

func hunkListing(name, short string, list func(*hunk.File) (string, error), aliases ...string) *cobra.Command {
	return &cobra.Command{
		Use: name + " FILE...", Short: short, Aliases: aliases, Args: cobra.MinimumNArgs(1),
		Example: fmt.Sprintf("  amigo hunk %s game\n  amigo hunk %[1]s main.o amiga.lib", name),
		RunE: func(_ *cobra.Command, paths []string) error {
			return eachHunkFile(paths, func(path string, data []byte) error {
				file, err := hunk.Parse(data)
				if err != nil {
					return err
				}
				text, err := list(file)
				if err != nil {
					return err
				}
				if len(paths) > 1 {
					text = path + ":\n" + text
				}
				_, err = fmt.Print(terminal.Plain(text, "\n\t"))
				return err
			})
		},
	}
}

func hunkStrip() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use: "strip FILE...", Short: "Remove symbols and debug information", Args: cobra.MinimumNArgs(1),
		Example: "  amigo hunk strip game\n  amigo hunk strip -o release/game game",
		RunE: func(_ *cobra.Command, paths []string) error {
			if output != "" && len(paths) > 1 {
				return errors.New("--output takes one FILE")
			}
			return eachHunkFile(paths, func(path string, data []byte) error {
				stripped, err := hunk.Strip(data)
				if err != nil {
					return err
				}
				return writeWhole(cmp.Or(output, path), stripped)
			})
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `FILE`, and leave the original")
	return cmd
}

// eachHunkFile calls do for each file, and carries on after one that fails.
func eachHunkFile(paths []string, do func(path string, data []byte) error) (status error) {
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			if err = do(path, data); err != nil {
				err = fmt.Errorf("%s: %w", path, err)
			}
		}
		if _, stopped := errors.AsType[signalled](err); stopped {
			return err
		}
		if err != nil {
			complain(os.Stderr, err.Error())
			status = exitStatus(statusFailed)
		}
	}
	return status
}
