package command

import (
	"cmp"
	"encoding/binary"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/handler/ram"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A disk is a file system whose directory C fills with the commands when it is
// first looked into, so that they cost nothing until then.
type disk struct {
	vfs.WritableFS
	dir    vfs.Key
	filled bool
}

// WithCommands gives an empty file system a directory C with the commands.
func WithCommands(empty *ram.FS) vfs.WritableFS {
	// Neither call can fail on an empty RAM disk.
	volume, _ := empty.Volume()
	dir, _ := empty.Mkdir(volume.Root, "C")
	return &disk{WritableFS: empty, dir: dir}
}

func (d *disk) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	if err := d.fill(dir); err != nil {
		return vfs.Entry{}, err
	}
	return d.WritableFS.Lookup(dir, name)
}

func (d *disk) List(dir vfs.Key) ([]string, error) {
	if err := d.fill(dir); err != nil {
		return nil, err
	}
	return d.WritableFS.List(dir)
}

func (d *disk) fill(dir vfs.Key) error {
	if dir != d.dir || d.filled {
		return nil
	}
	d.filled = true
	for _, c := range diskCommands() {
		if err := d.add(c.name); err != nil {
			return err
		}
	}
	return nil
}

func (d *disk) add(name string) error {
	key, file, err := d.Create(d.dir, name)
	if err != nil {
		return err
	}
	_, err = file.WriteAt(program(name), 0)
	if err = cmp.Or(err, file.Close()); err != nil {
		return err
	}
	info, err := d.Stat(key)
	if err != nil {
		return err
	}
	info.Protection |= abi.FIBF_PURE
	return d.SetMeta(key, info.Meta)
}

// program returns the executable of a command. It finds the command's system
// segment and jumps to it; on a real Amiga, which has none, it fails.
func program(name string) []byte {
	const dosName = "dos.library\x00"
	const codeSize = 54
	var code []byte
	for _, word := range [...]uint16{
		0x2c78, 0x0004, // movea.l 4.w,a6
		0x41ee, 0x017a, // lea     LibList(a6),a0
		0x43fa, codeSize - 10, // lea dosName(pc),a1
		0x4eae, 0xfeec, // jsr     FindName(a6)
		0x2c40,                                       // movea.l d0,a6
		0x41fa, codeSize + uint16(len(dosName)) - 20, // lea segmentName(pc),a0
		0x2208,         // move.l  a0,d1
		0x7400,         // moveq   #0,d2
		0x7601,         // moveq   #1,d3
		0x4eae, 0xfcf4, // jsr     FindSegment(a6)
		0x4a80,         // tst.l   d0
		0x670e,         // beq.s   fail
		0x2040,         // movea.l d0,a0
		0x2068, 0x0008, // movea.l seg_Seg(a0),a0
		0xd1c8,         // adda.l  a0,a0
		0xd1c8,         // adda.l  a0,a0
		0x4ee8, 0x0004, // jmp     4(a0)
		0x7014, // fail: moveq #20,d0
		0x4e75, // rts
	} {
		code = binary.BigEndian.AppendUint16(code, word)
	}
	code = append(code, dosName+segmentPrefix+name+"\x00"+versionCookie+" "+name+" 40.1 (21.12.2026) amigo\x00"...)
	size := uint32(len(code)+3) &^ 3
	return (&hunk.Node{TableSize: 1, Hunks: []hunk.Hunk{{Type: hunk.TypeCode, Size: size, Data: code}}}).Bytes()
}
