package cli

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/amigo-runtime/amigo/internal/host/fileid"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

// writeWhole makes a file all at once, so that a failure leaves the old one. A
// signal waits for it.
func writeWhole(path string, data []byte) error {
	if outfile.IsStream(path) { // which may stall, and has nothing to clean up
		return outfile.Write(path, data)
	}
	return interruptible(func(context.Context) error { return outfile.Write(path, data) })
}

// writeResult is writeWhole, or with the path "-" writes to standard output.
func writeResult(path string, data []byte) error {
	if path == "-" {
		_, err := os.Stdout.Write(data)
		return err
	}
	return writeWhole(path, data)
}

// overwrites reports whether an output is a command's input, by whatever name.
func overwrites(output, input string) bool {
	return output != "-" && !outfile.IsStream(output) && fileid.Same(output, input)
}

func readAtMost(path string, most int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(most)+1))
	if len(data) > most {
		return nil, fmt.Errorf("%s is larger than %d MiB", path, most>>20)
	}
	return data, err
}
