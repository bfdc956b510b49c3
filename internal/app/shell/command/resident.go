package command

import (
	"strconv"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
)

func (c *call) resident() result {
	d, name, file := c.dos, c.args.String("NAME"), c.args.String("FILE")
	switch {
	case name == "":
		return c.listResidents()
	case c.args.Bool("REMOVE"):
		resident := FindResident(d, path.Base(name))
		if resident == 0 {
			return c.failAt(abi.RETURN_WARN, dos.ErrObjectNotFound)
		}
		if count := &resident.In(c.mem).UC; count.Get() == abi.CMD_INTERNAL {
			count.Set(abi.CMD_DISABLED)
			return result{}
		}
		return c.failAt(abi.RETURN_WARN, d.RemSegment(resident))
	case file == "":
		if disabled, err := d.FindSegment(name, 0, true); err == nil && disabled.In(c.mem).UC.Get() <= abi.CMD_DISABLED {
			disabled.In(c.mem).UC.Set(abi.CMD_INTERNAL)
			return result{}
		}
		name, file = path.Base(name), name
	}
	return c.addResident(name, file)
}

func (c *call) addResident(name, file string) result {
	d, system := c.dos, c.args.Bool("SYSTEM")
	o, err := c.stat(file)
	if err != nil {
		return c.failAt(abi.RETURN_WARN, err)
	}
	if o.Protection&abi.FIBF_PURE == 0 {
		if !c.args.Bool("PURE") {
			return c.failWith(abi.RETURN_WARN, dos.ErrObjectWrongType, "Pure bit not set")
		}
		c.errorf("Pure bit not set\n")
	}
	segments, err := d.Load(file)
	if err != nil {
		return c.failAt(abi.RETURN_WARN, err)
	}
	if old, missing := d.FindSegment(name, 0, false); missing == nil && !c.args.Bool("ADD") {
		err = d.RemSegment(old)
	}
	count := int32(1)
	if system {
		count = abi.CMD_SYSTEM // the newest of a name is the one found
	}
	if err == nil {
		err = d.AddSegment(name, segments, count)
	}
	if err != nil {
		d.UnLoadSeg(segments)
	}
	return c.failAt(abi.RETURN_WARN, err)
}

func (c *call) listResidents() result {
	c.print("NAME              USE COUNT\n\n")
	for _, resident := range c.dos.Residents() {
		use := ""
		switch count := resident.In(c.mem).UC.Get(); {
		case count >= 0:
			use = strconv.Itoa(int(max(count-1, 0)))
		case count == abi.CMD_INTERNAL:
			use = "INTERNAL"
		case count <= abi.CMD_DISABLED:
			use = "DISABLED"
		case c.args.Bool("SYSTEM"):
			use = "SYSTEM"
		default:
			continue
		}
		c.print(pad(c.dos.ResidentName(resident), -18) + pad(use, 9) + "\n")
	}
	return result{}
}
