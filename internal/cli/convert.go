package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/format/iff/convert"
	"github.com/amigo-runtime/amigo/internal/format/iff/ilbm"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

func convertCommand() *cobra.Command {
	var mode string
	cmd := &cobra.Command{
		Use:   "convert INPUT OUTPUT",
		Short: "Convert pictures, animations, sounds, texts, scores and icons",
		Long: `Convert a file, whose contents tell its kind. OUTPUT may be - for standard output.

  ` + strings.Join(convert.List(), "\n  "),
		Example: `  amigo convert title.iff title.png
  amigo convert --mode ham8 photo.png photo.iff
  amigo convert notes.ftxt -`,
		Args: cobra.ExactArgs(2),
		RunE: func(_ *cobra.Command, paths []string) error { return convertFile(paths[0], paths[1], ilbm.Mode(mode)) },
	}
	cmd.Flags().StringVar(&mode, "mode", "", "make an ILBM in this `MODE`: ehb, ham6, ham8 or 24")
	return cmd
}

func convertFile(input, output string, mode ilbm.Mode) error {
	if overwrites(output, input) {
		return outfile.Clash("the output", output, "the input")
	}
	file, err := os.ReadFile(input)
	if err != nil {
		return err
	}
	if file, err = convert.File(file, filepath.Ext(output), mode); err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	return writeResult(output, file)
}
