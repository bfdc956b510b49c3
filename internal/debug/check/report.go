package check

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Kind names a kind of report. The names are part of the JSON output.
type Kind string

// The kinds. OddAddress and BrokenForbid are notes, and the rest errors.
const (
	LowMemory       Kind = "low-memory"
	Unallocated     Kind = "unallocated"
	Overrun         Kind = "overrun"
	Underrun        Kind = "underrun"
	UseAfterFree    Kind = "use-after-free"
	DoubleFree      Kind = "double-free"
	WrongSize       Kind = "wrong-size"
	BadFree         Kind = "bad-free"
	StackOverflow   Kind = "stack-overflow"
	OddAddress      Kind = "odd-address"
	ScratchRegister Kind = "scratch-register"
	BrokenForbid    Kind = "broken-forbid"
	IOInFlight      Kind = "io-in-flight"
	Leak            Kind = "leak"
)

// maxReports bounds the errors, and likewise the notes, that are kept and shown.
const maxReports = 100

// maxOddShown is lower, as code for the 68020 uses odd addresses on purpose.
const maxOddShown = 3

// Report is one fault, however often it happened.
type Report struct {
	Severity string    `json:"severity"` // "error" or "note"
	Kind     Kind      `json:"kind"`
	Message  string    `json:"message"`
	Task     string    `json:"task"`
	Count    int       `json:"count"`
	Stack    []Frame   `json:"stack"`
	Related  []Related `json:"related,omitempty"`
}

// Related is an earlier event that a report is about, such as an allocation.
type Related struct {
	Event string  `json:"event"`
	Task  string  `json:"task"`
	Stack []Frame `json:"stack"`
}

// Frame is a system function, or a place in a program as far as it is known.
type Frame struct {
	Function string `json:"function,omitempty"`
	File     string `json:"file,omitempty"`
	Line     int    `json:"line,omitempty"`
	Program  string `json:"program,omitempty"`
	Hunk     int    `json:"hunk"`
	Offset   uint32 `json:"offset"`
	Address  uint32 `json:"address"`

	text string
}

// Error is the outcome of a run in which errors were reported.
type Error struct{ Count int }

func (e *Error) Error() string { return "--check found " + plural(e.Count, "error") }

func plural(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return fmt.Sprintf("%d %s", n, thing)
}

// A stack is where something happened. Equal stacks are one object.
type stack struct {
	task   string
	call   string // the system call under way, if any
	places []symbols.Place
}

func (s *stack) frames() []Frame {
	frames := []Frame{}
	if s.call != "" {
		frames = append(frames, Frame{Function: s.call, text: s.call})
	}
	for _, p := range s.places {
		f := Frame{Address: uint32(p.Addr), text: p.String()}
		f.Function, _ = p.Symbol()
		f.File, f.Line = p.Source()
		if p.Segment != nil {
			f.Program, f.Hunk, f.Offset = symbols.ShortName(p.Segment.Program), p.Segment.Number, p.Offset()
		}
		frames = append(frames, f)
	}
	return frames
}

func (s *stack) as(event string) Related { return Related{event, s.task, s.frames()} }

// A site is what makes two reports the same.
type site struct {
	kind  Kind
	pc    mem.Addr
	stack *stack // of an earlier event
}

type reporter struct {
	reports       []*Report
	folded        map[site]*Report
	errors, notes int
	finished      bool

	stacks    map[string]*stack
	addresses []mem.Addr
	key       []byte
}

// here returns the current stack. With inCall, that is of a system call.
func (c *Checker) here(inCall bool) *stack {
	const maxStacks = 1 << 16
	task, call := c.exec.CurrentTask(), ""
	if r := c.calls[task]; inCall && r != nil {
		call = r.name
	}
	c.addresses = c.unwinder.Addresses(c.addresses[:0])
	c.key = binary.BigEndian.AppendUint32(c.key[:0], uint32(task))
	c.key = binary.BigEndian.AppendUint32(c.key, uint32(c.Symbols.Version()))
	for _, addr := range c.addresses {
		c.key = binary.BigEndian.AppendUint32(c.key, uint32(addr))
	}
	c.key = append(c.key, call...)
	s := c.stacks[string(c.key)]
	if s == nil {
		if len(c.stacks) == maxStacks {
			clear(c.stacks)
		}
		s = &stack{symbols.ShortName(c.exec.TaskName(task)), call, c.unwinder.Places(c.addresses, inCall)}
		c.stacks[string(c.key)] = s
	}
	return s
}

// repeated counts another fault at a site, and reports whether that is all
// there is to do. It spares the work of describing the fault.
func (c *Checker) repeated(at site) bool {
	r := c.folded[at]
	if r != nil {
		r.Count++
	}
	return r != nil
}

// siteHere is the site of a fault in the current instruction or system call.
func (c *Checker) siteHere(kind Kind) site { return site{kind: kind, pc: mem.Addr(c.CPU.PC)} }

// report makes a report, unless the site has one.
func (c *Checker) report(at site, where *stack, message string, related ...Related) {
	const maxSites = 1 << 16
	if c.repeated(at) {
		return
	}
	r := &Report{Severity: "error", Kind: at.kind, Message: message, Task: where.task, Count: 1}
	count := &c.errors
	if at.kind == OddAddress || at.kind == BrokenForbid {
		r.Severity, count = "note", &c.notes
	}
	if len(c.folded) < maxSites {
		c.folded[at] = r
	}
	*count++
	if at.kind == OddAddress && len(c.oddSites) > maxOddShown && !c.JSON || *count > maxReports {
		return
	}
	r.Stack, r.Related = where.frames(), related
	c.reports = append(c.reports, r)
	if !c.JSON {
		c.print(r.String())
	}
	if count == &c.errors && c.OnError != nil && !c.finished {
		c.OnError()
	}
}

func (c *Checker) print(text string) {
	_, _ = fmt.Fprint(c.Output, text) // there is nowhere else to report to
}

func (r *Report) String() string {
	var out strings.Builder
	writeStack := func(frames []Frame) {
		for i := 0; i < len(frames); {
			same := 1
			for i+same < len(frames) && frames[i+same] == frames[i] {
				same++
			}
			fmt.Fprintf(&out, "    %s\n", frames[i].text)
			i += same
			if same > 1 {
				fmt.Fprintf(&out, "    ... and %d more of the same\n", same-1)
			}
		}
	}
	fmt.Fprintf(&out, "amigo: %s: %s: %s\n  in task %q\n", r.Severity, r.Kind, r.Message, r.Task)
	writeStack(r.Stack)
	for _, related := range r.Related {
		if len(related.Stack) == 0 {
			fmt.Fprintf(&out, "  %s by the system\n", related.Event)
			continue
		}
		fmt.Fprintf(&out, "  %s by task %q\n", related.Event, related.Task)
		writeStack(related.Stack)
	}
	return out.String()
}

func (c *Checker) summarize() error {
	if c.JSON {
		document, _ := json.Marshal(struct { // it cannot fail on these types
			Errors  int       `json:"errors"`
			Notes   int       `json:"notes"`
			Reports []*Report `json:"reports"`
		}{c.errors, c.notes, append([]*Report{}, c.reports...)})
		c.print(string(document) + "\n")
	} else {
		c.printRepeats()
	}
	if c.errors > 0 {
		return &Error{c.errors}
	}
	return nil
}

func (c *Checker) printRepeats() {
	for _, r := range c.reports {
		i := slices.IndexFunc(r.Stack, func(f Frame) bool { return f.Address != 0 })
		if r.Count > 1 && i >= 0 {
			c.print(fmt.Sprintf("amigo: the %s at %s happened %d times\n", r.Kind, r.Stack[i].text, r.Count))
		}
	}
	if hidden := c.errors + c.notes - len(c.reports); hidden > 0 {
		c.print(fmt.Sprintf("amigo: %s not shown\n", plural(hidden, "further report")))
	}
}
