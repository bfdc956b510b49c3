package host

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A side file is the one of FS-UAE and Amiberry. NAME.uaem describes NAME in one
// line of protection bits, date and comment:
//
//	-s--rwed 1994-04-29 18:30:00.00 The comment
const (
	sideSuffix = ".uaem"
	sideDate   = "2006-01-02 15:04:05.00"
	sideBits   = 0xFF
)

func formatSide(meta vfs.Meta) string {
	line := []byte(vfs.FormatProtection(meta.Protection) + " " + meta.Date.In(time.UTC).Format(sideDate) + " ")
	for _, c := range []byte(meta.Comment) {
		if c < ' ' || c == '%' {
			line = fmt.Appendf(line, "%%%02x", c)
		} else {
			line = append(line, c)
		}
	}
	return latin1.Decode(string(line)) + "\n"
}

func parseSide(text string) (meta vfs.Meta, ok bool) {
	const dateStart, dateEnd = len("hsparwed "), len("hsparwed ") + len(sideDate)
	line, more, _ := strings.Cut(strings.TrimPrefix(text, "\ufeff"), "\n")
	if len(line) < dateEnd || strings.Trim(more, " \t\r\n\x00\x1a") != "" { // more text is a user's own
		return meta, false
	}
	date, err := time.Parse(sideDate, line[dateStart:dateEnd])
	if err != nil {
		return meta, false
	}
	meta.Date, meta.Protection = vfs.DateOf(date), vfs.ParseProtection(line[:dateStart-1])
	escaped := latin1.Lossy(strings.TrimPrefix(strings.TrimSuffix(line[dateEnd:], "\r"), " "))
	var comment []byte
	for i := 0; i < len(escaped) && len(comment) < vfs.MaxComment; i++ {
		c := escaped[i]
		if c == '%' && i+3 <= len(escaped) {
			if code, err := strconv.ParseUint(escaped[i+1:i+3], 16, 8); err == nil {
				c, i = byte(code), i+2
			}
		}
		comment = append(comment, c)
	}
	meta.Comment = string(comment)
	return meta, true
}
