package dos

import "github.com/amigo-runtime/amigo/internal/mem"

// bcplFrameHeader is what a BCPL call saves below its frame pointer.
const bcplFrameHeader = 12

type bcplRuntime struct{ segments [2]SegList }

func (d *Library) initBCPL() {}

func (d *Library) runBCPLHandler(SegList) int32 {
	mem.Faultf("handlers written in BCPL cannot be started")
	return 0
}
