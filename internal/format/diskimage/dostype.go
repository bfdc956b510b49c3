package diskimage

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
)

// TypeName spells a DOS type the usual way, but for the backslash: "DOS3".
func TypeName(dosType uint32) string {
	b := binary.BigEndian.AppendUint32(nil, dosType)
	if b[3] < 10 && !strings.ContainsFunc(string(b[:3]), func(c rune) bool { return c <= ' ' || c > '~' }) {
		return fmt.Sprintf("%s%d", b[:3], b[3])
	}
	return fmt.Sprintf("0x%08X", dosType)
}

// ParseType reads what TypeName writes, with or without the backslash.
func ParseType(name string) (uint32, error) {
	text := strings.ToUpper(strings.Replace(name, `\`, "", 1))
	if digits, ok := strings.CutPrefix(text, "0X"); ok {
		if n, err := strconv.ParseUint(digits, 16, 32); err == nil {
			return uint32(n), nil
		}
	} else if len(text) == 4 && text[3]-'0' < 10 {
		return binary.BigEndian.Uint32([]byte(text)) - '0', nil
	}
	return 0, fmt.Errorf("%q is not a DOS type such as DOS3, PFS3 or 0x53465300", name)
}

// UsualHandler returns the usual name of the handler file for a DOS type that
// is not the Fast File System's, or "".
func UsualHandler(dosType uint32) string {
	switch TypeName(dosType &^ 0xff) {
	case "PFS0", "PDS0":
		return "pfs3aio"
	case "SFS0":
		return "SmartFilesystem"
	case "FAT0":
		return "fat95"
	}
	return ""
}

// DOSType returns the type of the file system that starts here, as far as its
// first sector tells.
func (w Window) DOSType() uint32 {
	var b [SectorSize]byte
	_, _ = w.ReadAt(b[:], 0) // what is not there is no file system
	const shortJump, nearJump = 0xeb, 0xe9
	if (b[0] == shortJump || b[0] == nearJump) && (string(b[54:57]) == "FAT" || string(b[82:85]) == "FAT") {
		copy(b[:], "FAT\x01")
	}
	return binary.BigEndian.Uint32(b[:])
}
