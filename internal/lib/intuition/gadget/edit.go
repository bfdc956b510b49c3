package gadget

import (
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Raw codes of keys that type nothing.
const (
	keyRight = abi.CURSORRIGHT
	keyLeft  = abi.CURSORLEFT
	keyTab   = 0x42
	keyHelp  = 0x5f
)

// edit lets the global edit hook and then the gadget's own work on a copy of the
// text, and does what they ask for.
func (g Placed) edit(command uint32, event EventRef, cursor int) (result uint32, code uint16) {
	k, info := g.k, g.stringInfo()
	scratch := k.exec.AllocVec(uint32(info.MaxChars.Get())+1, abi.MEMF_PUBLIC)
	if scratch == 0 {
		return abi.GMR_NOREUSE, 0
	}
	defer k.exec.FreeVec(scratch)
	at, release := k.exec.Reserve(mem.SizeOf[abi.SGWork]())
	defer release()
	message, releaseMessage := k.objects.Push(command)
	defer releaseMessage()

	work, text, hooks := mem.Ref[abi.SGWork](at).In(k.space), g.text(info.Buffer.Get()), []graphics.HookRef{k.EditHook}
	work.WorkBuffer.Set(mem.Ref[mem.CString](scratch))
	if x := g.extension(); x != nil {
		work.Modes, hooks = x.InitialModes, append(hooks, x.EditHook.Get())
		if x.WorkBuffer.Get() != 0 {
			work.WorkBuffer = x.WorkBuffer
		}
	}
	if g.Activation.Has(abi.GACT_LONGINT) {
		work.Modes.Or(abi.SGM_LONGINT)
	}
	k.space.SetCString(work.WorkBuffer.Get().Addr(), text)
	work.Gadget.Set(g.Ref)
	work.StringInfo.Set(mem.RefOf(k.space, info))
	work.GadgetInfo.Set(g.Info)
	work.IEvent.Set(event)
	work.PrevBuffer, work.LongInt = info.Buffer, info.LongInt
	work.BufferPos.SetInt(cursor)
	work.NumChars.SetInt(len(text))
	work.Actions.Set(abi.SGA_USE | abi.SGA_REDISPLAY)
	work.EditOp.Set(abi.EO_MOVECURSOR)
	if command == abi.SGH_KEY {
		work.EditOp.Set(abi.EO_NOOP)
		work.Code.Set(g.character(event))
	}
	for _, hook := range hooks {
		if hook != 0 {
			k.exec.CallHook(hook, at, message)
		}
	}
	return g.apply(work), work.Code.Get()
}

// character returns the one character that a key types, or 0.
func (g Placed) character(event EventRef) uint16 {
	var keymap mem.Ref[abi.KeyMap]
	if g.Activation.Has(abi.GACT_ALTKEYMAP) {
		keymap = g.stringInfo().AltKeyMap.Get()
	}
	if typed := g.k.host.KeyText(event, keymap); len(typed) == 1 {
		return uint16(typed[0])
	}
	return 0
}

func (g Placed) apply(work *abi.SGWork) (result uint32) {
	info, actions := g.stringInfo(), &work.Actions
	if actions.Has(abi.SGA_USE) {
		g.k.space.SetCString(info.Buffer.Get().Addr(), g.text(work.WorkBuffer.Get()))
		info.BufferPos, info.LongInt = work.BufferPos, work.LongInt
	}
	if actions.Has(abi.SGA_BEEP) {
		g.k.host.DisplayBeep(g.Info.In(g.k.space).Screen.Get())
	}
	g.Redraw(abi.GREDRAW_UPDATE)
	switch {
	case !actions.Has(abi.SGA_END):
		return abi.GMR_MEACTIVE
	case actions.Has(abi.SGA_REUSE):
		return abi.GMR_VERIFY | abi.GMR_REUSE
	case actions.Has(abi.SGA_NEXTACTIVE):
		result = abi.GMR_NEXTACTIVE
	case actions.Has(abi.SGA_PREVACTIVE):
		result = abi.GMR_PREVACTIVE
	}
	return result | abi.GMR_VERIFY | abi.GMR_NOREUSE
}

// newEditHook returns the hook that does the usual editing.
func (k *Kit) newEditHook() graphics.HookRef {
	hook := graphics.HookRef(k.exec.Static(mem.SizeOf[abi.Hook]()))
	hook.In(k.space).Entry.Set(k.exec.NewGate("string gadget editor", func(cpu *m68k.CPU) {
		command := k.space.Long(mem.Addr(cpu.A[1]))
		cpu.D[0] = 0
		if command == abi.SGH_KEY {
			k.editKey(mem.Ref[abi.SGWork](cpu.A[2]).In(k.space))
			cpu.D[0] = 1
		}
	}))
	return hook
}

// editor is a string gadget's text while a key works on it.
type editor struct {
	*abi.SGWork
	text   string
	cursor int
}

func (k *Kit) editKey(work *abi.SGWork) {
	g, event := k.Place(work.Gadget.Get(), 0), work.IEvent.In(k.space)
	e := editor{SGWork: work, text: g.text(work.WorkBuffer.Get())}
	e.cursor = min(max(work.BufferPos.Int(), 0), len(e.text))
	length, c := len(e.text), byte(work.Code.Get())
	shift := event.Qualifier.Has(abi.IEQUALIFIER_LSHIFT | abi.IEQUALIFIER_RSHIFT)
	switch key, amiga := event.Code.Get(), event.Qualifier.Has(abi.IEQUALIFIER_RCOMMAND); {
	case key == keyLeft || key == keyRight:
		e.move(e.reach(key == keyRight, shift))
	case key == keyHelp && work.Modes.Has(abi.SGM_EXITHELP):
		e.end(keyHelp, 0)
	case key == keyTab && g.Flags.Has(abi.GFLG_TABCYCLE) && shift:
		e.end('\t', abi.SGA_PREVACTIVE)
	case key == keyTab && g.Flags.Has(abi.GFLG_TABCYCLE):
		e.end('\t', abi.SGA_NEXTACTIVE)
	case c == 0:
	case amiga && c|0x20 == 'x':
		e.change(abi.EO_CLEAR, 0, length, "")
	case amiga && c|0x20 == 'q':
		e.change(abi.EO_RESET, 0, length, k.undo)
	case amiga: // a menu's shortcut
		e.end(0, abi.SGA_REUSE)
	default:
		e.typeIn(c, shift)
	}

	number, isNumber := parseNumber(e.text)
	if len(e.text) >= g.stringInfo().MaxChars.Int() || work.Modes.Has(abi.SGM_FIXEDFIELD) && len(e.text) != length ||
		work.Modes.Has(abi.SGM_LONGINT) && !isNumber && len(e.text) >= length && work.EditOp.Get() == abi.EO_INSERTCHAR {
		work.EditOp.Set(abi.EO_BADFORMAT)
		work.Actions.Set(abi.SGA_BEEP)
		return
	}
	if work.Modes.Has(abi.SGM_LONGINT) {
		work.LongInt.Set(number)
	}
	k.space.SetCString(work.WorkBuffer.Get().Addr(), e.text)
	work.NumChars.SetInt(len(e.text))
	work.BufferPos.SetInt(e.cursor)
}

// parseNumber reads an integer gadget's text, which may be only the start of one.
func parseNumber(text string) (int32, bool) {
	text = strings.TrimSpace(text)
	number, err := strconv.ParseInt(text, 10, 32)
	return int32(number), err == nil || text == "" || text == "-" || text == "+"
}

// reach returns the position one character from the cursor, or with far at that end.
func (e *editor) reach(forward, far bool) int {
	step := 1
	if far {
		step = len(e.text)
	}
	if forward {
		return min(e.cursor+step, len(e.text))
	}
	return max(e.cursor-step, 0)
}

func (e *editor) move(to int) {
	e.cursor = to
	e.EditOp.Set(abi.EO_MOVECURSOR)
}

func (e *editor) change(op uint16, from, to int, text string) {
	e.text, e.cursor = e.text[:from]+text+e.text[to:], from+len(text)
	e.EditOp.Set(op)
}

func (e *editor) end(code uint16, actions uint32) {
	e.Code.Set(code)
	e.EditOp.Set(abi.EO_ENTER)
	e.Actions.Or(abi.SGA_END | actions)
}

func (e *editor) typeIn(c byte, shift bool) {
	const control, del = 0x1f, 0x7f
	switch filtered := c&0x7f < ' ' && !e.Modes.Has(abi.SGM_NOFILTER); {
	case c == '\r' || c == '\n' && filtered:
		e.end(0, 0)
	case c == '\b':
		e.change(abi.EO_DELBACKWARD, e.reach(false, shift), e.cursor, "")
	case c == del:
		e.change(abi.EO_DELFORWARD, e.cursor, e.reach(true, shift), "")
	case !filtered && e.Modes.Has(abi.SGM_REPLACE|abi.SGM_FIXEDFIELD):
		e.change(abi.EO_REPLACECHAR, e.cursor, e.reach(true, false), string([]byte{c}))
	case !filtered:
		e.change(abi.EO_INSERTCHAR, e.cursor, e.cursor, string([]byte{c}))
	case c == 'A'&control:
		e.move(0)
	case c == 'Z'&control:
		e.move(len(e.text))
	case c == 'K'&control:
		e.change(abi.EO_DELFORWARD, e.cursor, len(e.text), "")
	case c == 'U'&control:
		e.change(abi.EO_DELBACKWARD, 0, e.cursor, "")
	case c == 'W'&control:
		e.change(abi.EO_DELBACKWARD, strings.LastIndexByte(strings.TrimRight(e.text[:e.cursor], " "), ' ')+1, e.cursor, "")
	case c == 'X'&control:
		e.change(abi.EO_CLEAR, 0, len(e.text), "")
	}
}
