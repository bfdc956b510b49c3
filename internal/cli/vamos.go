package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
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
	var log vamosLog
	cleanUp := func() {}
	result := runMachine(0, func(_ context.Context, c *system.Config) (err error) {
		cleanUp, err = settings.Configure(c)
		return errors.Join(err, log.open(settings.LogFile, c))
	})
	cleanUp()
	status, messages := settings.Report(result)
	switch err := log.write(messages); {
	case err != nil:
		lastWords(result.Err, append(messages, err.Error())...)
		status = cmp.Or(status, vamos.StatusRefused)
	case log.clash != nil:
		lastWords(result.Err, append(messages, log.clash.Error()+"; it is left as it was")...)
	case log.file == nil:
		lastWords(result.Err, messages...)
	}
	if stop, ok := errors.AsType[signalled](result.Err); ok {
		return stop.status()
	}
	if result.Lost == nil && outlet.IsBrokenPipe(result.Err) {
		return conclude(result.Err)
	}
	return status
}

// A vamosLog is the file for vamos's messages. They come when the machine is gone, so it
// is not among the machine's outputs, but it spares the same files.
type vamosLog struct {
	file  *outfile.Output // nil for standard error
	clash error
}

func (l *vamosLog) open(path string, c *system.Config) (err error) {
	switch {
	case path == "" || outfile.LeadsTo(c.Stderr, path):
		return nil
	case outfile.LeadsTo(c.Stdout, path):
		path = "/dev/stdout"
	}
	var outputs outfile.Set
	c.GuardInputs(&outputs)
	// A tool that reads all of a folder must not fail for the last run's log.
	c.Opening = func(file fs.FileInfo, replacing bool) { l.clash = cmp.Or(l.clash, outputs.Spare(file, replacing)) }
	outputs.Hurry(outlet.Long)
	l.file, err = outputs.Open("the log", path, outfile.Growing, nil)
	return err
}

func (l *vamosLog) write(messages []string) error {
	if l.file == nil {
		return nil
	}
	for _, text := range messages {
		fmt.Fprintln(terminal.PlainWriter{Writer: l.file}, text)
	}
	return l.file.Commit()
}
