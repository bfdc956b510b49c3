package dos

import (
	"bytes"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/args"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// segmentHeader is the size and the link in front of a segment's contents.
const segmentHeader = 8

// CodeOf returns the address of the first byte of a segment.
func CodeOf(segment SegList) mem.Addr { return segment.Addr() + 4 }

// A codeSegment is a segment that only jumps elsewhere.
type codeSegment struct {
	abi.SegList
	jump abi.Jump
	_    mem.Word
}

// NewSegment returns a program whose code is a Go function. UnLoadSeg frees it.
func (d *Library) NewSegment(name string, run func() int32) (SegList, error) {
	ref, err := allocate[codeSegment](d)
	if err != nil {
		return 0, err
	}
	gate := d.Exec.NewGate(name, func(cpu *m68k.CPU) { cpu.D[0] = uint32(run()) })
	ref.In(d.Mem).jump.Set(gate)
	segment := mem.BCPL(mem.Ref[abi.SegList](ref))
	d.goSegments[segment] = gate
	return segment, nil
}

// Segments returns the segments of a list.
func (d *Library) Segments(list SegList) []SegList {
	var all []SegList
	var guard abi.LoopGuard
	for ; list != 0; list = list.In(d.Mem).Next.Get() {
		guard.Visit(list.Addr())
		all = append(all, list)
	}
	return all
}

// Contents returns the bytes of one segment. One that a program has made up, with
// no size in front, has none.
func (d *Library) Contents(segment SegList) []byte {
	size := d.Mem.Long(segment.Addr() - 4)
	if size < segmentHeader || !d.Mem.Kept(segment.Addr()-4, size) {
		return nil
	}
	return d.Mem.Bytes(CodeOf(segment), size-segmentHeader)
}

// ScanStackToken returns the size in a program's "$STACK:" cookie, or stack if
// that is more.
func (d *Library) ScanStackToken(list SegList, stack int32) int32 {
	const longest = 32
	for _, segment := range d.Segments(list) {
		for rest, found := d.Contents(segment), true; found; {
			_, rest, found = bytes.Cut(rest, []byte("$STACK:"))
			if found {
				if size, used := args.Number(string(rest[:min(len(rest), longest)])); used > 0 {
					return max(size, stack)
				}
			}
		}
	}
	return stack
}

// LoadModule implements [exec.Loader]. After LIBS: or DEVS: it looks in the
// current directory and beside the program.
func (d *Library) LoadModule(name, drawer string, accept func(SegList) bool) {
	if d.Process() == 0 {
		// Without a process there is no module, which is all that exec needs to know.
		_, _ = d.RunProcess(ProcessOptions{Name: "ramlib", Priority: d.priority(), Stack: 4 * defaultStack, bare: true, Run: func() int32 {
			d.LoadModule(name, drawer, accept)
			return 0
		}})
		return
	}
	candidates := []string{name}
	if _, _, absolute := path.Volume(name); !absolute {
		candidates = []string{drawer + ":" + name, name, drawer + "/" + name}
		if d.GetProgramDir() != 0 {
			candidates = append(candidates, "PROGDIR:"+name, "PROGDIR:"+drawer+"/"+name)
		}
	}
	code := d.IoErr()
	for _, candidate := range candidates {
		if list, err := d.Load(candidate); err == nil {
			if accept(list) {
				break
			}
			d.UnLoadSeg(list)
		}
	}
	d.SetIoErr(code)
}

// UnloadModule implements [exec.Loader].
func (d *Library) UnloadModule(list SegList) { d.UnLoadSeg(list) }
