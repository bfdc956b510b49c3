package bcpl

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/writef"
)

func (f frame) writing(number int32) (result uint32, found bool) {
	var text string
	width := int(min(max(int32(f.arg(1)), 0), maxString))
	switch number {
	case 53: // writet
		text = f.text(0) + strings.Repeat(" ", max(width-len(f.text(0)), 0))
	case 56: // wrch
		text = string([]byte{byte(f.arg(0))})
	case 68: // newline
		text = "\n"
	case 69: // writed
		text = fmt.Sprintf("%*d", width, int32(f.arg(0)))
	case 70: //nolint:misspell // writen
		text = strconv.Itoa(int(int32(f.arg(0))))
	case 71: // writehex
		text = writef.Digits(f.arg(0), 16, width)
	case 72: // writeoct
		text = writef.Digits(f.arg(0), 8, width)
	case 73: // writes
		text = f.text(0)
	case 74: // writef
		taken := 0
		text = string(writef.Format(f.text(0), func() uint32 {
			taken++
			return f.arg(taken)
		}, f.stringAt))
	case 104: // fault
		text = dos.Error(f.arg(0)).Error() + "\n"
	default:
		return 0, false
	}
	_, err := f.dos.Stream(f.dos.Output()).WriteString(text)
	return f.succeeded(err), true
}
