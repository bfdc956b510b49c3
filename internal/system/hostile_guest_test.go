package system

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/abi/table"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// hostile makes up values that are wrong in likely ways.
type hostile struct {
	*rand.Rand
	s       *System
	scratch mem.Addr
	known   []uint32          // real objects, and the results of earlier calls
	made    map[string]uint32 // real objects, by kind
}

const scratchSize = 2048

func (h *hostile) value() uint32 {
	switch h.IntN(8) {
	case 0:
		return [...]uint32{0, 1, 0x7fff, 0x8000, 0xffff, 1<<31 - 1, 1 << 31, 1<<32 - 1}[h.IntN(8)]
	case 1:
		return h.Uint32N(40)
	case 2:
		return h.Uint32() >> h.IntN(32)
	case 3:
		return h.known[h.IntN(len(h.known))]
	case 4:
		return uint32(h.scratch) / 4 // as a BCPL pointer
	}
	return uint32(h.scratch) + 4*h.Uint32N(scratchSize/8)
}

// prepare fills the scratch memory with pointers into itself, so that lists and
// chains found there run in circles.
func (h *hostile) prepare() {
	e := h.s.Exec
	h.scratch = e.MustAlloc(scratchSize, abi.MEMF_CHIP)
	h.made = map[string]uint32{}
	h.known = []uint32{uint32(e.Base()), uint32(e.CurrentTask()), uint32(h.s.DOS.Output()), uint32(h.s.DOS.GetCurrentDir())}
	for _, name := range [...]string{"Kept:file", "Kept:", "RAM:x", "/outside", "../outside", "#?", "topaz.font"} {
		h.known = append(h.known, uint32(e.Constant(name)))
	}
	for at := mem.Addr(0); at < scratchSize; at += 2 + 2*mem.Addr(min(h.IntN(8), 1)) {
		e.Space().SetLong(h.scratch+min(at, scratchSize-4), h.value())
	}
}

// call calls a function with wild registers. Most of those that should hold an
// object or tags do, or it would not get far.
func (h *hostile) call(base exec.LibraryRef, function glue.Function) {
	var args []exec.Arg
	for i := range 8 {
		args = append(args, exec.D(i, h.value()), exec.A(i%6, h.value()))
	}
	for _, param := range function.Params {
		if value := h.plausible(param); value != 0 && h.IntN(8) != 0 {
			args = append(args, exec.D(int(param.Register), value))
		}
	}
	if h.IntN(8) == 0 {
		h.s.Exec.Space().SetLong(mem.Addr(h.known[h.IntN(len(h.known))]+2*h.Uint32N(64)), h.value())
	}
	h.known = append(h.known, h.s.Exec.CallVector(base, -function.Slot*abi.LIB_VECTSIZE, args...))
}

func (h *hostile) plausible(param glue.Param) uint32 {
	if param.Kind == glue.TagList {
		return h.tags()
	}
	name := strings.TrimRight(strings.ToLower(param.Name), "12")
	for _, prefix := range [...]string{"src", "dest", "temp"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return h.object(name)
}

var allTags = sync.OnceValue(func() []table.Constant {
	return slices.DeleteFunc(table.Constants(), func(c table.Constant) bool { return uint32(c.Value)>>24 != abi.TAG_USER>>24 })
})

// tags returns a list of tags that are neighbours in the headers, with wild values.
func (h *hostile) tags() uint32 {
	const most, spread = 12, 60
	e, all := h.s.Exec, allTags()
	list, first := mem.Ref[abi.TagItem](e.MustAlloc(8*(most+1), abi.MEMF_CLEAR)), h.IntN(len(all))
	for i := range h.IntN(most + 1) {
		item := mem.Index(list, i).In(e.Space())
		item.Tag.Set(uint32(all[(first+h.IntN(spread))%len(all)].Value))
		item.Data.Set(h.value())
	}
	return uint32(list)
}

// object returns a sound object for a parameter of this name, or 0.
func (h *hostile) object(name string) uint32 {
	if _, made := h.made[name]; !made {
		h.made[name] = h.newObject(name)
		if h.made[name] != 0 {
			h.known = append(h.known, h.made[name])
		}
	}
	return h.made[name]
}

func (h *hostile) newObject(name string) uint32 {
	e := h.s.Exec
	window := func() *abi.Window { return mem.Ref[abi.Window](h.object("window")).In(e.Space()) }
	screen := func() *abi.Screen { return window().WScreen.In(e.Space()) }
	switch name {
	case "window", "behindwindow":
		return h.invoke("intuition.library/OpenWindowTagList", 0, 0)
	case "win":
		return h.object("window")
	case "screen":
		return uint32(window().WScreen.Get())
	case "rp", "rport":
		return uint32(window().RPort.Get())
	case "layer", "l", "layer_to_move":
		return uint32(window().WLayer.Get())
	case "font", "textfont":
		return uint32(window().IFont.Get())
	case "li":
		return uint32(mem.RefOf(e.Space(), &screen().LayerInfo))
	case "vp":
		return uint32(mem.RefOf(e.Space(), &screen().ViewPort))
	case "cm", "colormap":
		return uint32(screen().ViewPort.ColorMap.Get())
	case "bm", "bitmap":
		return h.invoke("graphics.library/AllocBitMap", 64, 64, 2, 0, 0)
	case "region":
		return h.invoke("graphics.library/NewRegion")
	case "vi":
		return h.invoke("gadtools.library/GetVisualInfoA", h.object("screen"), 0)
	case "drawinfo":
		return h.invoke("intuition.library/GetScreenDrawInfo", h.object("screen"))
	case "classid":
		return uint32(e.Constant([...]string{"propgclass", "strgclass", "frbuttonclass", "sysiclass", "frameiclass", "modelclass"}[h.IntN(6)]))
	case "object", "gadget", "gad":
		return h.invoke("intuition.library/NewObjectA", 0, h.object("classid"), 0)
	case "co":
		return h.invoke("commodities.library/CreateCxObj", h.Uint32N(9), 0, 0)
	case "iff":
		return h.invoke("iffparse.library/AllocIFF")
	case "locale":
		return h.invoke("locale.library/OpenLocale", 0)
	case "diskobj":
		return h.invoke("icon.library/GetDefDiskObject", abi.WBTOOL)
	case "fh", "file":
		return h.invoke("dos.library/Open", uint32(e.Constant("RAM:"+name)), abi.MODE_READWRITE)
	case "lock":
		return h.invoke("dos.library/Lock", uint32(e.Constant([...]string{"Kept:", "Kept:file", "Work:"}[h.IntN(3)])), 0)
	}
	return 0
}

// invoke makes a sound call.
func (h *hostile) invoke(name string, values ...uint32) uint32 {
	e := h.s.Exec
	library, name, _ := strings.Cut(name, "/")
	modules := allModules()
	functions := modules[slices.IndexFunc(modules, func(m exec.Builtin) bool { return m.Table.Name == library })].Table.Functions
	function := functions[slices.IndexFunc(functions, func(f glue.Function) bool { return f.Name == name })]
	var args []exec.Arg
	for i, param := range function.Params {
		args = append(args, exec.D(int(param.Register), values[i]))
	}
	return e.CallVector(e.OpenLibrary(library, 0), -function.Slot*abi.LIB_VECTSIZE, args...)
}

// attack calls one function of a module, then a few more at random.
func (h *hostile) attack(module exec.Builtin, function int) {
	e, name := h.s.Exec, module.Table.Name
	list := &e.Base().In(e.Space()).LibList
	if strings.HasSuffix(name, ".device") {
		list = &e.Base().In(e.Space()).DeviceList
	} else if strings.HasSuffix(name, ".resource") {
		list = &e.Base().In(e.Space()).ResourceList
	}
	base := exec.LibraryRef(e.FindName(mem.RefOf(e.Space(), list), name))
	for range 8 {
		if functions := module.Table.Functions; function < len(functions) {
			h.call(base, functions[function])
		} else {
			h.command(name, module.Commands[function-len(functions)])
		}
		function = h.IntN(targets(module))
	}
}

// command sends a device a request whose own fields are wild.
func (h *hostile) command(device string, command uint16) {
	const size = 128
	e := h.s.Exec
	io := e.CreateIORequest(e.CreateMsgPort(), size)
	if io == 0 || e.OpenDevice(device, 0, io, 0) != 0 {
		return
	}
	for at := mem.Addr(mem.SizeOf[abi.IORequest]()); at < size; at += 4 {
		e.Space().SetLong(io.Addr()+at, h.value())
	}
	io.In(e.Space()).Command.Set(command)
	e.SendIO(io)
}

func (h *hostile) runNoise() {
	e := h.s.Exec
	code := e.MustAlloc(scratchSize, 0)
	for i := range e.Space().Writable(code, scratchSize) {
		e.Space().SetByte(code+mem.Addr(i), uint8(h.Uint32()))
	}
	// The trap handler goes on after whatever instruction failed.
	const dropVector, skipWord, stackOffset, rte = 0x588f, 0x54af, 2, 0x4e73
	e.Space().SetLong(code, dropVector<<16|skipWord)
	e.Space().SetLong(code+4, stackOffset<<16|rte)
	e.CurrentTask().In(e.Space()).TrapCode.Set(code)
	h.call(exec.LibraryRef(code+8), glue.Function{})
}
