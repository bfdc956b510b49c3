package job

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/app/shell"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

func (r *runner) runProgram() (int, error) {
	info, err := os.Stat(r.Program)
	name, onHost := latin1.Lossy(r.Program), err == nil && !info.IsDir() && !r.AmigaPathOnly
	if onHost {
		if name, err = r.amigaName(r.Program); err != nil {
			return 0, fmt.Errorf("%s: %w", r.Program, err)
		}
	}
	args := make([]string, len(r.Args))
	for i, arg := range r.Args {
		if args[i], err = exactLatin1(arg); err != nil {
			return 0, fmt.Errorf("cannot pass the argument %q: %w", arg, err)
		}
	}
	if r.Shell.Script {
		if _, err := r.dos.Stat(name); err != nil {
			return 0, fmt.Errorf("%s: %w", r.Program, ErrNotFound)
		}
		name, args = r.dos.Commands+"/Execute", slices.Insert(args, 0, name)
	}
	line := syntax.Join(args)
	if r.RawArgs {
		line = strings.Join(args, " ")
	}
	code, err := r.shell.RunProgram(name, line, onHost || r.Shell.Script)
	if err != nil {
		return 0, r.withHints(startError(r.Program, err))
	}
	return int(code), nil
}

// amigaName returns the name by which the Shell finds a file of the host.
// Programs print their name, so it stays relative if that leads there too.
func (r *runner) amigaName(hostPath string) (string, error) {
	name, err := r.volumes.Reach(hostPath)
	if err != nil {
		return "", err
	}
	typed := latin1.Lossy(filepath.ToSlash(filepath.Clean(hostPath)))
	if dir, err := r.dos.PathOf(r.dos.GetCurrentDir()); err == nil && path.Join(dir, typed) == name {
		return typed, nil
	}
	return name, nil
}

// withHints adds to err what was looked for in vain.
func (r *runner) withHints(err error) error {
	for _, hint := range Hints(r.dos.Exec) {
		err = fmt.Errorf("%w\n%s", err, hint)
	}
	return err
}

func startError(program string, err error) error {
	_, unloadable := errors.AsType[*dos.LoadError](err)
	switch {
	case errors.Is(err, shell.ErrUnknownCommand):
		return fmt.Errorf("%s: %w", program, ErrNotFound)
	case !unloadable || errors.Is(err, dos.ErrNoFreeStore):
		return fmt.Errorf("%s: %w", program, err)
	case errors.Is(err, hunk.ErrNotExecutable):
		// The cause's text starts as ours does, and may say what the file is.
		detail := strings.TrimPrefix(err.Error(), hunk.ErrNotExecutable.Error())
		return fmt.Errorf("%s: %w%s", program, ErrNotExecutable, detail)
	}
	return fmt.Errorf("%s: %w: %w", program, ErrNotExecutable, err)
}
