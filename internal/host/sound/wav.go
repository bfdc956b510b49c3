package sound

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
)

const (
	headerSize = 44
	frameSize  = 4
	maxData    = (math.MaxUint32 - headerSize) &^ (frameSize - 1)
)

// A File is what a WAV is written to. If it is a pipe, its WriteAt fails with
// [errors.ErrUnsupported].
type File interface {
	io.Writer
	io.WriterAt
}

// WAV is a file of 16-bit stereo at [Rate] that is being written.
type WAV struct {
	file File
	out  *bufio.Writer
	size int64
}

// NewWAV starts a file. Until it is closed its header gives the greatest length,
// which readers take to mean "to the end", so it may be a pipe.
func NewWAV(file File) *WAV {
	w := &WAV{file: file, out: bufio.NewWriterSize(file, 64<<10)}
	_, _ = w.out.Write(header(maxData)) // it fits in the buffer
	return w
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
		return errors.New("the recording is full: a WAV file holds 4 GiB")
	}
	w.size = size
	return binary.Write(w.out, binary.LittleEndian, samples)
}

// Close writes what is left, and puts the length in the header if it can.
func (w *WAV) Close() error {
	if err := w.out.Flush(); err != nil {
		return err
	}
	if _, err := w.file.WriteAt(header(uint32(w.size)), 0); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}
