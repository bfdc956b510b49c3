package hunk

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

// Every error of this package wraps one of these, unless the io.Reader failed.
var (
	// ErrNotExecutable is for a file of another kind. The message says which.
	ErrNotExecutable = errors.New("not an Amiga executable")
	// ErrTruncated is for a file that starts well and ends too soon.
	ErrTruncated = errors.New("truncated Amiga file")
	// ErrCorrupt is for a file that breaks the format's rules.
	ErrCorrupt = errors.New("damaged Amiga file")
)

// identifySize is how much of a file notExecutable wants to see.
const identifySize = 20

// notExecutable says what a file is, given its first bytes.
func notExecutable(head []byte) error {
	return fmt.Errorf("%w: it is %s", ErrNotExecutable, identify(head))
}

const powerPC = "a PowerPC program (for AmigaOS 4, MorphOS, PowerUP or WarpOS), and only 68k code can run"

func identify(head []byte) string {
	has := func(offset int, magic string) bool {
		return len(head) >= offset && bytes.HasPrefix(head[offset:], []byte(magic))
	}
	switch {
	case len(head) == 0:
		return "empty"
	case has(0, "\x7fELF"):
		return identifyELF(head)
	case has(0, "\x00\x00\x03\xe7"):
		return "an object file or a link library, which has to be linked first"
	case has(0, "\x00\x00\x03\xfa"):
		return "a link library"
	case has(0, "\xe3\x10"):
		return "a Workbench icon"
	case has(0, "MZ"):
		return "an MS-DOS or Windows program"
	case has(0, "\xcf\xfa\xed\xfe"), has(0, "\xca\xfe\xba\xbe"):
		return "a macOS program"
	case has(0, "\x60\x1a"):
		return "an Atari ST program"
	case has(2, "-lh"), has(2, "-lz"):
		return "an LhA archive"
	case has(0, "PK\x03\x04"):
		return "a zip archive"
	case has(0, "\x1f\x8b"):
		return "compressed with gzip"
	case has(0, "DOS") && len(head) > 3 && head[3] < 8, has(0, "RDSK"), has(0, "DMS!"):
		return "a disk image"
	case has(0, "FORM"):
		return "an IFF file"
	case has(0, "version https://git-"):
		return "a Git LFS pointer, not the file itself"
	case isText(head):
		return "text, perhaps a script"
	}
	return fmt.Sprintf("of an unknown kind, starting with % x", head[:min(4, len(head))])
}

func identifyELF(head []byte) string {
	if len(head) < identifySize {
		return "an ELF file"
	}
	machine := binary.LittleEndian.Uint16(head[18:])
	if head[5] == 2 {
		machine = binary.BigEndian.Uint16(head[18:])
	}
	switch machine {
	case 4:
		return "a 68k ELF file (such as a Linux program), not in the hunk format"
	case 20, 21:
		return "an ELF file: " + powerPC
	case 3, 62:
		return "an ELF file for x86"
	case 40, 183:
		return "an ELF file for ARM"
	}
	return "an ELF file"
}

func isText(head []byte) bool {
	for _, c := range head {
		if c < ' ' && c != '\n' && c != '\r' && c != '\t' {
			return false
		}
	}
	return true
}
