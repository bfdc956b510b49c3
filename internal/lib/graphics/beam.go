package graphics

import (
	"image"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	palRows     = 312
	colorClocks = 226
	lineTime    = exec.FrameTime / (palRows + 1)

	// The beam's position at the top left corner of a standard picture.
	viewLeft, viewTop = 129, 44
)

// untilLine returns how long the beam needs to reach the start of a line.
func (g *Library) untilLine(line int) time.Duration {
	return exec.FrameTime - (g.exec.Uptime()+exec.FrameTime-time.Duration(line)*lineTime)%exec.FrameTime
}

// WaitTOF waits for the top of the next frame.
func (g *Library) WaitTOF() {
	if !g.exec.InInterrupt() {
		g.exec.Sleep(g.untilLine(0))
	}
	g.base.VBCounter.Set(uint32(g.exec.Uptime() / exec.FrameTime))
}

// WaitBOVP waits for the beam to reach the bottom of a ViewPort.
func (g *Library) WaitBOVP(vp ViewPortRef) {
	port := vp.In(g.space)
	bottom := g.ResolutionOf(vp).ToDots(image.Pt(0, port.DyOffset.Int()+port.DHeight.Int())).Y
	if !g.exec.InInterrupt() {
		g.exec.Sleep(g.untilLine(min(max(viewTop+bottom/2, 0), palRows)))
	}
}

// VBeamPos returns the line that the beam is on.
func (g *Library) VBeamPos() uint32 {
	return min(uint32(g.exec.Uptime()%exec.FrameTime/lineTime), palRows)
}

// WaitBlit returns at once: every blit is complete when its function returns.
func (g *Library) WaitBlit() {}

// OwnBlitter waits until no other task owns the blitter.
func (g *Library) OwnBlitter() {
	g.exec.ObtainSemaphore(g.blitter)
	g.base.BlitOwner.Set(g.exec.CurrentTask())
}

// DisownBlitter undoes OwnBlitter.
func (g *Library) DisownBlitter() {
	if g.blitter.In(g.space).Owner.Get() == g.exec.CurrentTask() {
		g.base.BlitOwner.Set(0)
		g.exec.ReleaseSemaphore(g.blitter)
	}
}

// QBlit calls a bltnode's function until it returns 0, and then its clean-up.
//
// Partial: the blitter's registers do nothing, so the function cannot draw with them.
func (g *Library) QBlit(blit mem.Ref[abi.BltNode]) {
	node, args := blit.In(g.space), []exec.Arg{exec.A(0, exec.CustomBase), exec.A(1, blit)}
	for g.exec.Call(node.Function.Get(), args...) != 0 {
		g.exec.Checkpoint()
	}
	if node.Stat&abi.CLEANUP != 0 {
		g.exec.Call(node.Cleanup.Get(), args...)
	}
}

// QBSBlit is QBlit. The picture cannot tear, so it need not wait for the beam.
//
// Partial: the blitter's registers do nothing, so the function cannot draw with them.
func (g *Library) QBSBlit(blit mem.Ref[abi.BltNode]) { g.QBlit(blit) }
