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

// runVamos boots the machine itself, and not through the Go API, which has no place
// for the quirks of vamos.
func runVamos(settings *vamos.Settings) int {
	logFile, err := openLog(settings)
	if err != nil {
		lastWords(err, err.Error())
		return vamos.StatusRefused
	}
	var messages []string
	log := func(text string) { messages = append(messages, text) }
	var status int
	err = supervise(0, func(ctx context.Context, breaks <-chan struct{}) (err error) {
		ctx, stop := context.WithCancelCause(ctx)
		defer stop(nil)
		config := system.Defaults()
		boundMemory(max(int64(settings.RAM)<<10, int64(config.FastMemory)), stop)
		config.Stdin, config.Stdout, config.Stderr = os.Stdin, os.Stdout, os.Stderr
		status, err = settings.Run(ctx, config, breaks, log)
		return err
	})
	if logFile == nil {
		lastWords(err, messages...)
	} else if failure := writeLog(logFile, messages); failure != nil {
		lastWords(err, append(messages, failure.Error())...)
		status = vamos.StatusRefused
	}
	if stop, ok := errors.AsType[signalled](err); ok {
		return stop.status()
	}
	if outlet.IsBrokenPipe(err) {
		return report(err)
	}
	return status
}

// openLog returns the file for the messages, or nil if they go to standard error.
func openLog(settings *vamos.Settings) (*outfile.Output, error) {
	if settings.LogFile == "" {
		return nil, nil
	}
	var outputs outfile.Set
	outputs.Hurry(outlet.Long)
	_ = outputs.GuardPath("the program", settings.Program)
	return outputs.Open("the log", settings.LogFile, outfile.Growing)
}

func writeLog(file *outfile.Output, messages []string) error {
	for _, text := range messages {
		fmt.Fprintln(terminal.PlainWriter{Writer: file}, text)
	}
	return file.Commit()
}
