package chipset

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// CustomBase is the address of the custom chips' registers.
const CustomBase = 0xdff000

// registers are the custom chips', in guest memory.
type registers = *abi.Custom

func customRegisters(space *mem.Space) registers { return mem.Ref[abi.Custom](CustomBase).In(space) }

// Pages returns the parts of the address space that hold registers, in ascending order.
func Pages() []mem.Range {
	return []mem.Range{{Start: 0xbf0000, End: 0xc00000}, {Start: 0xdf0000, End: 0xe00000}}
}

// Reset undoes what a program has written to the custom registers. Time goes on,
// and timers stay pending.
func (c *Chips) Reset() {
	*c.custom = abi.Custom{}
	c.presetRegisters()
}

func (c *Chips) presetRegisters() {
	const aliceID, lisaID = 0x2200, 0x00f8
	r := c.custom
	r.Vposr.Set(aliceID)
	r.Deniseid.Set(lisaID)
	r.Dmaconr.Set(abi.DMAF_MASTER | abi.DMAF_RASTER | abi.DMAF_COPPER | abi.DMAF_BLITTER | abi.DMAF_SPRITE)
	r.Intenar.Set(abi.INTF_INTEN | abi.INTF_EXTER | abi.INTF_VERTB | abi.INTF_PORTS | abi.INTF_SOFTINT)
	r.Serdatr.Set(0x3800) // the transmitter is empty
	c.CIAA.set(portA, 0xfc)
	c.Ports.SetMouseButtons(false, false)
}
