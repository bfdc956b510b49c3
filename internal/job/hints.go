package job

import (
	"fmt"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// Hints returns, for each thing that the job looked for in vain, a sentence
// with the option that supplies it.
func Hints(e *exec.Library) []string {
	var hints []string
	for _, miss := range e.Misses() {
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
