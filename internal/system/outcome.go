package system

import (
	"errors"
	"fmt"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/debug/report"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// Why a job could not start. The errors that say more wrap these.
var (
	ErrNotFound      = errors.New("not found")
	ErrNotExecutable = errors.New("not an Amiga executable")
)

// Crash is a crash with the full report for the user.
type Crash struct {
	*exec.Crash
	Report string
}

func (c *Crash) Error() string { return c.Report }

func (s *System) explain(err error) error {
	if crash, ok := errors.AsType[*exec.Crash](err); ok {
		return &Crash{crash, report.Crash(s.Exec, &s.Symbols, crash)}
	}
	if deadlock, ok := errors.AsType[*exec.Deadlock](err); ok && !s.attended() && s.hasScreen() {
		deadlock.Waits = append(deadlock.Waits, "a screen is open and nobody is there: use --display browser or --script FILE")
	}
	return err
}

func (s *System) hasScreen() bool {
	space := s.Exec.Space()
	base := abi.FindName[abi.IntuitionBase](space, &s.Exec.Base().In(space).LibList, "intuition.library")
	return base != 0 && base.In(space).FirstScreen.Get() != 0
}

// Hints returns, for each thing that the job looked for in vain, a sentence
// with the option that supplies it.
func (s *System) Hints() []string {
	var hints []string
	for _, miss := range s.Exec.Misses() {
		hints = append(hints, hint(miss))
	}
	return hints
}

func hint(miss exec.Miss) string {
	name := latin1.Decode(miss.Name)
	what := fmt.Sprintf("%s %q", miss.Kind, name)
	if miss.Version != 0 {
		what = fmt.Sprintf("version %d of %s", miss.Version, what)
	}
	switch miss.Kind {
	case "library":
		return what + " was not found; name its drawer with -a LIBS:AMIGAPATH"
	case "device":
		return what + " was not found; name its drawer with -a DEVS:AMIGAPATH"
	case "font":
		return what + " was not found; name its drawer with -a FONTS:AMIGAPATH"
	case "volume":
		return fmt.Sprintf("%s was not found; supply it with -V %[2]q or -a %[3]q", what, name+"HOSTPATH", name+"AMIGAPATH")
	}
	return what + " was not found"
}
