package command

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const formatTemplate = "DEVICE=DRIVE/K/A,NAME/K/A,OFS/S,FFS/S,INTL=INTERNATIONAL/S,NOINTL=NOINTERNATIONAL/S," +
	"DIRCACHE/S,NODIRCACHE/S,NOICONS/S,QUICK/S"

// format always works as with NOICONS.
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
	if !c.args.Bool("QUICK") {
		if err := c.layTracks(entry, startup.In(c.mem)); err != nil {
			return c.fail(err)
		}
	}
	c.print("\nInitializing disk...\n")
	return c.fail(c.dos.Initialize(drive, c.args.String("NAME"), c.dosType(startup.In(c.mem).Environ.In(c.mem).DosType.Get())))
}

// layTracks formats every track of a drive whose device is 68k code, which may
// make its medium that way. An image on a built-in device has all its tracks.
func (c *call) layTracks(entry dos.Entry, startup *abi.FileSysStartupMsg) (err error) {
	e, env := c.exec, startup.Environ.In(c.mem)
	port := e.CreateMsgPort()
	defer e.DeleteMsgPort(port)
	request := e.CreateIORequest(port, mem.SizeOf[abi.IOExtTD]())
	defer e.DeleteIORequest(request)
	if request == 0 {
		return dos.ErrNoFreeStore
	}
	if e.OpenDevice(c.mem.BText(&startup.Device), startup.Unit.Get(), request, startup.Flags.Get()) != 0 {
		return nil // its handler knows what to say
	}
	defer e.CloseDevice(request)
	io := request.In(c.mem)
	if !e.IsPatched(io.Device.Get(), abi.DEV_BEGINIO) {
		return nil
	}
	if drive := c.entryName(entry) + ":"; entry.In(c.mem).Task.Get() != 0 {
		if err := c.dos.Inhibit(drive, true); err != nil {
			return err
		}
		defer func() { err = cmp.Or(err, c.dos.Inhibit(drive, false)) }()
	}
	size := 4 * env.SizeBlock.Get() * env.BlocksPerTrack.Get()
	zeros := e.AllocVec(size, env.BufMemType.Get()|abi.MEMF_CLEAR)
	if zeros == 0 {
		return dos.ErrNoFreeStore
	}
	defer e.FreeVec(zeros)
	heads := uint64(env.Surfaces.Get())
	first, end := uint64(env.LowCyl.Get())*heads, (uint64(env.HighCyl.Get())+1)*heads
	if end > (1<<32)/uint64(size) {
		return nil // TD_FORMAT's offsets would wrap round, into another partition
	}
	for track := first; track < end && err == nil; track++ {
		io.Command.Set(abi.TD_FORMAT)
		io.Data.Set(zeros)
		io.Offset.Set(uint32(track) * size)
		io.Length.Set(size)
		switch e.DoIO(request) {
		case 0:
			err = c.checkBreak()
		case abi.IOERR_NOCMD:
			return nil
		case abi.TDERR_WriteProt:
			err = dos.ErrDiskWriteProtected
		default:
			err = fmt.Errorf("cylinder %d cannot be formatted: %w", track/heads, dos.ErrSeekError)
		}
	}
	return err
}

// dosType applies the switches to a drive's type, if that is one of the Fast
// File System's. A disk without a file system starts from the oldest.
func (c *call) dosType(own uint32) uint32 {
	const fast, international, cached, longNames = 1, 2, 4, 6
	own = cmp.Or(own, abi.ID_DOS_DISK)
	if own&^7 != abi.ID_DOS_DISK {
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
