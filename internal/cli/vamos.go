package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
	"github.com/amigo-runtime/amigo/internal/host/terminal"
	"github.com/amigo-runtime/amigo/internal/system"
	"github.com/amigo-runtime/amigo/internal/vamos"
)

func vamosCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "vamos [options] [--] PROGRAM [ARGUMENT...]",
		Short: "Run a program with the options of amitools' vamos",
		Long: `Run a program with the options, .vamosrc, default volumes and exit statuses of
amitools' vamos. A link to amigo that is named vamos does the same.

  -C, --cpu MODEL             68000 (the default), 68020, 68030 or 68040
  -m, --ram-size KIB          at least this much memory
  -s, --stack-size KIB        the program's stack
  -V, --volume NAME:DIR       mount a host folder
  -a, --assign NAME:PATH      make an assign; join several paths with +
  -p, --path PATH             add to the command path
      --cwd PATH              the current directory
  -c, --config-file FILE      read this in place of .vamosrc
  -S, --skip-configs          read no .vamosrc
  -O, --lib-options OPTIONS   such as icon.library=mode:off
  -q, --quiet  -v, --verbose

All of vamos's other options are accepted. As there, the host's whole file system
is mounted as root:, and arguments that start with a dash need -- before them.`,
		Example: `  amigo vamos -C 68020 -m 8192 ./test
  amigo vamos -V sc:~/sasc -a include:sc:include -- sc:c/sc hello.c`,
		DisableFlagParsing:    true,
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			home, _ := os.UserHomeDir()
			settings, err := vamos.Load(args, ".vamosrc", filepath.Join(home, ".vamosrc"))
			switch {
			case err != nil:
				lastWords(err, err.Error())
				return exitStatus(vamos.StatusRefused)
			case settings.Help:
				return cmd.Help()
			}
			return exitStatus(runVamos(settings))
		},
	}
}

func runVamos(settings *vamos.Settings) int {
	var log *outfile.Output
	cleanUp := func() {}
	result := runMachine(0, func(_ context.Context, c *system.Config) (err error) {
		if cleanUp, err = settings.Configure(c); err != nil || settings.LogFile == "" {
			return err
		}
		log, err = openLog(settings.LogFile, c)
		return err
	})
	cleanUp()
	status, messages := settings.Report(result)
	if log == nil || log.Spared() {
		lastWords(result.Err, messages...)
	} else if err := writeLog(log, messages); err != nil {
		lastWords(result.Err, append(messages, err.Error())...)
		status = vamos.StatusRefused
	}
	if stop, ok := errors.AsType[signalled](result.Err); ok {
		return stop.status()
	}
	if result.Lost == nil && outlet.IsBrokenPipe(result.Err) {
		return conclude(result.Err)
	}
	return status
}

// openLog opens the file for the messages. They come when the machine is gone, so it is
// not among the machine's outputs, but it spares the same files.
func openLog(path string, c *system.Config) (*outfile.Output, error) {
	var outputs outfile.Set
	c.GuardInputs(&outputs)
	c.Opening = outputs.Spare
	outputs.Hurry(outlet.Long)
	return outputs.Open("the log", path, outfile.Growing, nil)
}

func writeLog(file *outfile.Output, messages []string) error {
	for _, text := range messages {
		fmt.Fprintln(terminal.PlainWriter{Writer: file}, text)
	}
	return file.Commit()
}
