package sound

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
)

const (
	headerSize = 44
	frameSize  = 4
	maxData    = (math.MaxUint32 - headerSize) &^ (frameSize - 1)
)

// WAV is a file of 16-bit stereo at [Rate] that is being written.
type WAV struct {
	file *os.File
	out  *bufio.Writer
	size int64
}

// CreateWAV starts a file. Until it is closed its header gives the greatest
// length, which readers take to mean "to the end", so it may be a pipe.
func CreateWAV(path string) (*WAV, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		return nil, err
	}
	w := &WAV{file: file, out: bufio.NewWriterSize(file, 64<<10)}
	_, _ = w.out.Write(header(maxData)) // it fits in the buffer
	return w, nil
}

func header(size uint32) []byte {
	const formatSize, pcm, channels, bits = 16, 1, 2, 16
	le := binary.LittleEndian
	h := le.AppendUint32([]byte("RIFF"), size+headerSize-8)
	h = le.AppendUint32(append(h, "WAVEfmt "...), formatSize)
	h = le.AppendUint16(le.AppendUint16(h, pcm), channels)
	h = le.AppendUint32(le.AppendUint32(h, Rate), Rate*frameSize)
	h = le.AppendUint16(le.AppendUint16(h, frameSize), bits)
	return le.AppendUint32(append(h, "data"...), size)
}

// Write adds samples for left and right in turn.
func (w *WAV) Write(samples []int16) error {
	size := w.size + 2*int64(len(samples))
	if size > maxData {
		return fmt.Errorf("%s is full: a WAV file holds 4 GiB", w.file.Name())
	}
	w.size = size
	return binary.Write(w.out, binary.LittleEndian, samples)
}

// Close puts the length in the header, if the file can seek, and closes it.
func (w *WAV) Close() error {
	err := w.out.Flush()
	if _, unseekable := w.file.Seek(0, io.SeekStart); err == nil && unseekable == nil {
		_, err = w.file.Write(header(uint32(w.size)))
	}
	return errors.Join(err, w.file.Close())
}
