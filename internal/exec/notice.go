package exec

import (
	"fmt"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// Locate names the code at addr for the user: its program, hunk and symbol.
func (r *reporter) Locate(addr mem.Addr) string {
	if name := r.gates.Name(addr); name != "" {
		return name
	}
	if r.locateCode != nil {
		return r.locateCode(addr)
	}
	return fmt.Sprintf("$%08x", uint32(addr))
}

// Noticef tells the user something about the run, once however often it is said.
func (r *reporter) Noticef(format string, args ...any) {
	const maxNotices = 100
	text := fmt.Sprintf(format, args...)
	if r.noticed[text] || len(r.noticed) >= maxNotices {
		return
	}
	if r.noticed == nil {
		r.noticed = map[string]bool{}
	}
	r.noticed[text] = true
	_, _ = fmt.Fprintln(r.notices, "amigo:", text) // there is nowhere else to report to
}
