package porthandler

import (
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
)

// options are what a path such as SER:19200/8N1/NOWAIT says.
type options struct {
	baud, unit               uint32
	control                  string
	raw, transparent, noWait bool
}

// parseOptions ignores words that it does not know, since programs add file
// names, as in PRT:listing.
func parseOptions(path string) (o options, err error) {
	_, path, _ = strings.Cut(strings.ToUpper(path), ":")
	for part := range strings.SplitSeq(path, "/") {
		key, value, _ := strings.Cut(strings.ReplaceAll(strings.TrimSpace(part), "=", " "), " ")
		value = strings.TrimSpace(value)
		switch {
		case isControl(key):
			key, value = "CONTROL", key
		case key != "" && strings.Trim(key, "0123456789") == "":
			key, value = "BAUD", key
		}
		number, bad := strconv.ParseUint(value, 10, 32)
		if (key == "BAUD" || key == "UNIT") && bad != nil || key == "CONTROL" && !isControl(value) {
			return o, dos.ErrBadNumber
		}
		switch key {
		case "BAUD":
			o.baud = uint32(number)
		case "UNIT":
			o.unit = uint32(number)
		case "CONTROL":
			o.control = value
		case "RAW":
			o.raw = true
		case "TRANSPARENT":
			o.transparent = true
		case "NOWAIT":
			o.noWait = true
		}
	}
	return o, nil
}

func isControl(s string) bool {
	return len(s) == 3 && '5' <= s[0] && s[0] <= '8' && strings.Contains("NEOMS", s[1:2]) && '0' <= s[2] && s[2] <= '2'
}

// apply puts the serial settings into r, and reports whether there are any.
func (o options) apply(r *abi.IOExtSer) bool {
	if o.baud != 0 {
		r.Baud.Set(o.baud)
	}
	if c := o.control; c != "" {
		r.ReadLen, r.WriteLen, r.StopBits = c[0]-'0', c[0]-'0', c[2]-'0'
		r.SerFlags &^= abi.SERF_PARTY_ON | abi.SERF_PARTY_ODD
		r.ExtFlags.Set(0)
		switch c[1] {
		case 'E':
			r.SerFlags |= abi.SERF_PARTY_ON
		case 'O':
			r.SerFlags |= abi.SERF_PARTY_ON | abi.SERF_PARTY_ODD
		case 'M':
			r.ExtFlags.Set(abi.SEXTF_MSPON | abi.SEXTF_MARK)
		case 'S':
			r.ExtFlags.Set(abi.SEXTF_MSPON)
		}
	}
	return o.baud != 0 || o.control != ""
}
