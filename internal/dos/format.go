package dos

import (
	"github.com/amigo-runtime/amigo/internal/dos/writef"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// VFPrintf writes with the formats of RawDoFmt, and returns the count or -1.
func (d *Library) VFPrintf(file File, format string, data mem.Addr) (int32, error) {
	text := make([]byte, 0, 128)
	d.Exec.Format(format, data, func(c byte) {
		if len(text) < maxLine {
			text = append(text, c)
		}
	})
	return d.putCounted(file, text)
}

// VPrintf is VFPrintf to Output().
func (d *Library) VPrintf(format string, data mem.Addr) (int32, error) {
	return d.VFPrintf(d.Output(), format, data)
}

// VFWritef writes with the formats of BCPL, and returns the count or -1.
func (d *Library) VFWritef(file File, format string, data mem.Addr) (int32, error) {
	next := func() uint32 {
		data += 4
		return d.Mem.Long(data - 4)
	}
	return d.putCounted(file, writef.Format(format, next, func(at uint32) string { return d.Mem.CString(mem.Addr(at)) }))
}

func (d *Library) putCounted(file File, text []byte) (int32, error) {
	if _, err := d.put(d.handle(file), text); err != nil {
		return -1, err
	}
	return int32(len(text)), nil
}
