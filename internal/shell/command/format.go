package command

import (
	"cmp"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const formatTemplate = "DEVICE=DRIVE/K/A,NAME/K/A,OFS/S,FFS/S,INTL=INTERNATIONAL/S,NOINTL=NOINTERNATIONAL/S," +
	"DIRCACHE/S,NODIRCACHE/S,NOICONS/S,QUICK/S"

// format always works as with QUICK and NOICONS: an image has no tracks to lay down.
func (c *call) format() result {
	drive := c.args.String("DEVICE")
	entry := c.dos.EntryNamed(strings.TrimSuffix(drive, ":"))
	if !strings.HasSuffix(drive, ":") || entry == 0 || entry.In(c.mem).Type.Get() != abi.DLT_DEVICE {
		return c.fail(dos.ErrDeviceNotMounted)
	}
	startup := mem.BRef[abi.FileSysStartupMsg](entry.In(c.mem).Startup.Get())
	if !c.mem.Kept(startup.Addr(), mem.SizeOf[abi.FileSysStartupMsg]()) || startup.In(c.mem).Environ.Get() == 0 {
		return c.fail(dos.ErrActionNotKnown)
	}
	// As on the Amiga, a script gets past this with <NIL:.
	c.ask("Insert disk to be formatted in device " + drive + "\nPress RETURN to begin formatting or CTRL-C to abort: ")
	if err := c.checkBreak(); err != nil {
		return c.failAt(abi.RETURN_ERROR, err)
	}
	c.print("\nInitializing disk...\n")
	return c.fail(c.dos.Initialize(drive, c.args.String("NAME"), c.dosType(startup.In(c.mem).Environ.In(c.mem).DosType.Get())))
}

// dosType applies the switches to a drive's type, if that is one of the Fast
// File System's. A disk without a file system starts from the oldest.
func (c *call) dosType(own uint32) uint32 {
	const fast, international, cached, longNames = 1, 2, 4, 6
	if own = cmp.Or(own, abi.ID_DOS_DISK); own&^7 != abi.ID_DOS_DISK {
		return own
	}
	data, names := own&fast, own&longNames
	switch {
	case c.args.Bool("FFS"):
		data = fast
	case c.args.Bool("OFS"):
		data = 0
	}
	switch {
	case c.args.Bool("DIRCACHE"):
		names = cached
	case c.args.Bool("NOINTL"):
		names = 0
	case c.args.Bool("INTL") && names == 0, c.args.Bool("NODIRCACHE") && names == cached:
		names = international
	}
	return abi.ID_DOS_DISK | data | names
}

func (c *call) diskChange() result {
	drive := c.args.String("DEVICE")
	if err := c.dos.Inhibit(drive, true); err != nil {
		return c.fail(err)
	}
	return c.fail(c.dos.Inhibit(drive, false))
}
