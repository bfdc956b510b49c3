package command

import (
	"cmp"
	"errors"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/text"
)

// maxMountlist is far more bytes than any Mountlist has.
const maxMountlist = 1 << 20

func (c *call) mount() result {
	names := c.args.Strings("DEVICE")
	if names == nil {
		return c.fail(dos.ErrRequiredArgMissing)
	}
	var worst result
	for _, name := range names {
		if device, ok := strings.CutSuffix(name, ":"); ok {
			worst = worse(worst, c.mountFrom(c.fileFor(device), device))
			continue
		}
		if driver := c.driverFor(name); driver != "" && !c.exists(name) {
			name = driver
		}
		files, err := c.files(name)
		if err != nil && !errors.Is(err, dos.ErrNoMoreEntries) {
			worst = c.failWith(abi.RETURN_FAIL, err, "Can't open file '%s'", name)
		}
		for _, file := range files {
			if !strings.HasSuffix(latin1.Fold(file), ".INFO") {
				worst = worse(worst, c.mountFrom(file, path.Base(file)))
			}
		}
	}
	return worst
}

// fileFor returns the file that describes a device.
func (c *call) fileFor(device string) string {
	if c.args.Has("FROM") {
		return c.args.String("FROM")
	}
	return cmp.Or(c.driverFor(device), "DEVS:MountList")
}

// driverFor returns the file that describes only this device, or "".
func (c *call) driverFor(device string) string {
	for _, dir := range [...]string{"DEVS:DOSDrivers/", "SYS:Storage/DOSDrivers/"} {
		if c.exists(dir + device) {
			return dir + device
		}
	}
	return ""
}

func (c *call) mountFrom(file, device string) result {
	data, err := c.readAll(file, maxMountlist)
	if err != nil {
		return c.failWith(abi.RETURN_FAIL, err, "Can't open file '%s'", file)
	}
	content, err := text.Latin1(data)
	if err == nil {
		err = c.dos.MountFrom(content, device)
	}
	switch {
	case err == nil:
		return result{}
	case errors.Is(err, dos.ErrObjectExists):
		c.errorf("ERROR: Device '%s:' is already mounted\n", device)
	case errors.Is(err, dos.ErrObjectNotFound):
		c.errorf("ERROR: Device '%s:' or its handler not found in file '%s'\n", device, file)
	default:
		c.errorf("ERROR: %s: %v\n", file, err)
	}
	return result{abi.RETURN_FAIL, err}
}
