//go:build !linux && !darwin

package line

import (
	"errors"
	"io"
	"strings"
)

var errUnsupported = errors.New("this host can connect a port only to a file or a TCP address")

func isDevice(path string) bool {
	number, ok := strings.CutPrefix(strings.ToUpper(strings.TrimPrefix(path, `\\.\`)), "COM")
	return ok && number != "" && strings.Trim(number, "0123456789") == ""
}

func openDevice(string) (io.ReadWriteCloser, error) { return nil, errUnsupported }

func openPseudoTerminal() (io.ReadWriteCloser, string, error) { return nil, "", errUnsupported }
