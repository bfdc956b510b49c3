package wav

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
)

const headerSize = 44

// integerFormat describes samples of so many bytes.
func integerFormat(rate, channels, width int) format {
	return format{integers, uint16(channels), uint32(rate), uint32(rate * channels * width), uint16(channels * width), uint16(8 * width)}
}

// header returns all that comes before size bytes of samples.
func (f format) header(size uint32) []byte {
	le := binary.LittleEndian
	h := le.AppendUint32([]byte("RIFF"), headerSize-8+size+size%2)
	h = le.AppendUint32(append(h, "WAVEfmt "...), uint32(binary.Size(f)))
	h, _ = binary.Append(h, le, f) // its size is fixed
	return le.AppendUint32(append(h, "data"...), size)
}

// Encode returns a sound as an 8-bit WAV file.
func Encode(s Sound) []byte {
	file := integerFormat(s.Rate, s.Channels, 1).header(uint32(len(s.Samples)))
	for _, sample := range s.Samples {
		file = append(file, sample^0x80)
	}
	return append(file, make([]byte, len(s.Samples)%2)...)
}

// A File is what a WAV is written to. If it is a pipe, its WriteAt fails with
// [errors.ErrUnsupported].
type File interface {
	io.Writer
	io.WriterAt
}

// Writer writes a file of 16-bit samples whose length is not known beforehand.
type Writer struct {
	file       File
	out        *bufio.Writer
	format     format
	size, room int64
}

// NewWriter starts a file. Until it is closed its header gives the greatest length,
// which readers take to mean "to the end", so it may be a pipe.
func NewWriter(file File, rate, channels int) *Writer {
	w := &Writer{file: file, out: bufio.NewWriterSize(file, 64<<10), format: integerFormat(rate, channels, 2)}
	frame := int64(w.format.FrameSize)
	w.room = (math.MaxUint32 - headerSize) / frame * frame
	_, _ = w.out.Write(w.format.header(uint32(w.room))) // it fits in the buffer
	return w
}

// Write adds samples for each channel in turn.
func (w *Writer) Write(samples []int16) error {
	size := w.size + 2*int64(len(samples))
	if size > w.room {
		return errors.New("the recording is full: a WAV file holds 4 GiB")
	}
	w.size = size
	return binary.Write(w.out, binary.LittleEndian, samples)
}

// Close writes what is left, and puts the length in the header if it can.
func (w *Writer) Close() error {
	if err := w.out.Flush(); err != nil {
		return err
	}
	if _, err := w.file.WriteAt(w.format.header(uint32(w.size)), 0); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}
