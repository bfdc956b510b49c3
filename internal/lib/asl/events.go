package asl

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
)

// sharedPort returns the parent window's port if the requester answers its messages.
func (d *dialog) sharedPort() exec.PortRef {
	if d.parent == 0 || d.tags.Is(abi.ASLFR_PrivateIDCMP) {
		return 0
	}
	port := d.parent.In(d.space).UserPort.Get()
	if port == 0 || port.In(d.space).SigTask.Get() != d.exec.CurrentTask() {
		return 0
	}
	return port
}

// await acts on one message, or waits for one.
func (d *dialog) await() {
	d.exec.Checkpoint()
	var signals uint32
	if shared := d.sharedPort(); shared != 0 {
		if message := d.exec.GetMsg(shared); message != 0 {
			if _, called := d.callOld(abi.FILF_DOMSGFUNC, message.Addr()); !called {
				d.passes(abi.ASLFR_IntuiMsgFunc, message.Addr())
			}
			d.exec.ReplyMsg(message)
			return
		}
		signals |= 1 << shared.In(d.space).SigBit
	}
	for _, window := range [...]intuition.WindowRef{d.window, d.panel.window} {
		if window == 0 {
			continue
		}
		port := window.In(d.space).UserPort.Get()
		if message := d.tools.GT_GetIMsg(port); message != 0 {
			d.message = *message.In(d.space)
			d.tools.GT_ReplyIMsg(message)
			d.act(d.message.Class.Get(), int(d.message.Code.Get()))
			return
		}
		signals |= 1 << port.In(d.space).SigBit
	}
	d.exec.Wait(signals)
}

func (d *dialog) act(class uint32, code int) {
	const escape = 0x1b
	switch {
	case d.panel.window != 0 && d.message.IDCMPWindow.Get() == d.panel.window: // all that it reports is its close gadget
		d.dismissPanel()
	case class == abi.IDCMP_CLOSEWINDOW, class == abi.IDCMP_VANILLAKEY && code == escape:
		d.outcome = cancelled
	case class == abi.IDCMP_VANILLAKEY && code == '\r':
		d.outcome = accepted
	case class == abi.IDCMP_MENUPICK:
		d.obey(uint16(code))
	case class == abi.IDCMP_NEWSIZE:
		d.form.read()
		d.takeDown()
		d.putUp()
	case class == abi.IDCMP_REFRESHWINDOW:
		d.tools.GT_BeginRefresh(d.window)
		d.tools.GT_EndRefresh(d.window, 1)
	case class == abi.IDCMP_GADGETUP, class == abi.IDCMP_MOUSEMOVE:
		if action := d.actions[gadgetRef(d.message.IAddress.Get())]; action != nil {
			action(code)
		}
	}
}

// isDoubleClick reports whether the click on a list's line repeats the one before.
func (d *dialog) isDoubleClick() bool {
	was, is := d.lastClick, d.message
	d.lastClick = is
	return was.IAddress == is.IAddress && was.Code == is.Code &&
		d.intuition.DoubleClick(was.Seconds.Get(), was.Micros.Get(), is.Seconds.Get(), is.Micros.Get())
}

// acceptTwice returns a list's action that also accepts on a double click.
func (d *dialog) acceptTwice(pick func(index int)) func(int) {
	return func(index int) {
		pick(index)
		if d.isDoubleClick() {
			d.outcome = accepted
		}
	}
}
