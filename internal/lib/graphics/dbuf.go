package graphics

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// AllocDBufInfo allocates what ChangeVPBitMap needs.
func (g *Library) AllocDBufInfo(ViewPortRef) mem.Ref[abi.DBufInfo] {
	return exec.Alloc[abi.DBufInfo](g.exec)
}

// FreeDBufInfo frees a DBufInfo, or nothing.
func (g *Library) FreeDBufInfo(info mem.Ref[abi.DBufInfo]) {
	if info == 0 {
		return
	}
	g.flips[info].Stop()
	delete(g.flips, info)
	exec.Free(g.exec, info)
}

// ChangeVPBitMap shows another BitMap in a ViewPort. At the next frame it
// replies the DBufInfo's messages, which say that the old one may be drawn on
// and that the new one has been seen.
func (g *Library) ChangeVPBitMap(vp ViewPortRef, bm BitMapRef, info mem.Ref[abi.DBufInfo]) {
	vp.In(g.space).RasInfo.In(g.space).BitMap.Set(bm)
	g.ScrollVPort(vp)
	if info == 0 || g.flips[info] != nil {
		return
	}
	timer := g.exec.After(g.beam().Until(0), func() {
		delete(g.flips, info)
		for _, message := range []*abi.Message{&info.In(g.space).SafeMessage, &info.In(g.space).DispMessage} {
			if port := message.ReplyPort.Get(); port != 0 {
				// A program that did not wait for the last reply must not get a broken list.
				if ref := mem.RefOf(g.space, message); !abi.Contains(g.space, &port.In(g.space).MsgList, ref) {
					g.exec.ReplyMsg(ref)
				}
			}
		}
	})
	if !track(&g.flips, info, timer) {
		timer.Stop()
	}
}
