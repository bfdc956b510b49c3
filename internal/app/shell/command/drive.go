package command

import (
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func (c *call) info() result {
	wanted := strings.TrimSuffix(c.args.String("DEVICE"), ":")
	at, release := c.exec.Reserve(mem.SizeOf[abi.InfoData]() + 3)
	defer release()
	data := mem.Ref[abi.InfoData]((at + 3) &^ 3)

	var disks, volumes string
	for _, entry := range c.dos.DosEntries(abi.LDF_DEVICES) {
		name, port := c.entryName(entry), entry.In(c.mem).Task.Get()
		if port == 0 || !c.dos.IsFileSystem(name+":") {
			continue
		}
		if ok, _ := c.dos.Send(port, abi.ACTION_DISK_INFO, uint32(mem.BCPL(data))); ok == 0 {
			continue
		}
		state, volume := c.describeDisk(data.In(c.mem))
		if wanted == "" || latin1.EqualFold(wanted, name) || latin1.EqualFold(wanted, volume) {
			disks += pad(name+":", -8) + state + volume + "\n"
		}
	}
	for _, entry := range c.dos.DosEntries(abi.LDF_VOLUMES) {
		if wanted == "" || strings.HasSuffix(disks, " "+c.entryName(entry)+"\n") {
			volumes += c.describe(entry) + "\n"
		}
	}
	if disks+volumes == "" {
		return c.fail(dos.ErrDeviceNotMounted)
	}
	c.print("\nMounted disks:\nUnit      Size    Used    Free Full Errs   Status   Name\n" + disks)
	c.print("\nVolumes available:\n" + volumes)
	return result{}
}

func (c *call) describeDisk(data *abi.InfoData) (state, volume string) {
	switch int64(data.DiskType.Get()) {
	case abi.ID_NO_DISK_PRESENT:
		return "No disk present", ""
	case abi.ID_UNREADABLE_DISK:
		return "Unreadable disk", ""
	case abi.ID_NOT_REALLY_DOS:
		return "Not a DOS disk", ""
	}
	blocks, used := int64(data.NumBlocks.Get()), int64(data.NumBlocksUsed.Get())
	size, unit := blocks*int64(data.BytesPerBlock.Get())>>10, 'K'
	if size > 9999 {
		size, unit = size>>10, 'M'
	}
	status := "Read/Write"
	switch data.DiskState.Get() {
	case abi.ID_WRITE_PROTECTED:
		status = "Read Only"
	case abi.ID_VALIDATING:
		status = "Validating"
	}
	if data.VolumeNode.Get() != 0 {
		volume = c.mem.BText(&data.VolumeNode.In(c.mem).Name)
	}
	return fmt.Sprintf("%5d%c %7d %7d %3d%% %3d  %-10s ", size, unit, used, blocks-used, 100*used/max(blocks, 1), data.NumSoftErrors.Get(), status), volume
}

func (c *call) lock() result {
	drive, on := c.args.String("DRIVE"), c.args.Bool("ON") && !c.args.Bool("OFF")
	var key uint32
	for _, digit := range []byte(c.args.String("PASSKEY")) {
		key = key*10 + uint32(digit)
	}
	state, flag := "unlocked", uint32(0)
	if on {
		state, flag = "locked", ^uint32(0)
	}
	port, err := c.dos.HandlerOf(drive)
	if err == nil {
		if ok, _ := c.dos.Send(port, abi.ACTION_WRITE_PROTECT, flag, key); ok == 0 {
			err = dos.Error(c.dos.IoErr())
		}
	}
	if err != nil {
		c.errorf("Attempt to lock drive %s failed\n", drive)
		return result{abi.RETURN_FAIL, err}
	}
	c.printf("%s %s\n", drive, state)
	return result{}
}

func (c *call) relabel() result {
	drive, name := c.args.String("DRIVE"), c.args.String("NAME")
	if strings.Contains(name, ":") {
		return c.complain(abi.RETURN_FAIL, "':' not legal character in volume name")
	}
	device, ok := strings.CutSuffix(drive, ":")
	if entry := c.dos.EntryNamed(device); !ok || entry == 0 {
		return c.complain(abi.RETURN_FAIL, "Invalid device or volume name")
	}
	return c.fail(c.dos.Relabel(drive, name))
}

func (c *call) diskChange() result {
	drive := c.args.String("DEVICE")
	if err := c.dos.Inhibit(drive, true); err != nil {
		return c.fail(err)
	}
	return c.fail(c.dos.Inhibit(drive, false))
}

func (c *call) addBuffers() result {
	drive := c.args.String("DRIVE")
	count, err := c.dos.AddBuffers(drive, c.args.Int("BUFFERS", 0))
	if err != nil {
		return c.fail(err)
	}
	if count == abi.DOSTRUE { // the number is then the secondary result
		count = c.dos.IoErr()
	}
	if count > 0 {
		c.printf("%s has %d buffers\n", drive, count)
	}
	return result{}
}
