package cli

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/coverage"
	"github.com/amigo-runtime/amigo/internal/system"
)

func apiCommand() *cobra.Command {
	var tsv bool
	cmd := &cobra.Command{
		Use:   "api [--tsv] [MODULE...]",
		Short: "List the system's functions, commands and packets, and how far each works",
		Example: `  amigo api dos timer.device
  amigo api --tsv | grep -v done`,
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, modules []string) error {
			features, err := selectFeatures(modules)
			if err != nil {
				return err
			}
			var out interface {
				io.Writer
				Flush() error
			} = tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			if tsv {
				out = bufio.NewWriter(cmd.OutOrStdout())
			}
			_, _ = fmt.Fprintln(out, "module\tfunction\tstatus\tnote") // Flush reports errors
			for _, f := range features {
				_, _ = fmt.Fprintf(out, "%s\t%s\t%s\t%s\n", f.Module, f.Name, f.Status, f.Note)
			}
			return out.Flush()
		},
	}
	cmd.Flags().BoolVar(&tsv, "tsv", false, "separate the columns with tabs")
	return cmd
}

func selectFeatures(modules []string) ([]coverage.Feature, error) {
	all := system.Features()
	if len(modules) == 0 {
		return all, nil
	}
	var selected []coverage.Feature
	for _, module := range modules {
		found := slices.DeleteFunc(slices.Clone(all), func(f coverage.Feature) bool {
			stem, _, _ := strings.Cut(f.Module, ".")
			return !strings.EqualFold(f.Module, module) && !strings.EqualFold(stem, module)
		})
		if len(found) == 0 {
			return nil, fmt.Errorf("there is no module %q", module)
		}
		selected = append(selected, found...)
	}
	return selected, nil
}
