package wav

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestEncodePadsToAWord(t *testing.T) {
	const want = "RIFF\x28\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x40\x1f\x00\x00\x40\x1f\x00\x00\x01\x00\x08\x00" +
		"data\x03\x00\x00\x00\x80\xff\x00\x00"
	if got := Encode(Sound{8000, 1, []byte{0, 0x7f, 0x80}}); string(got) != want {
		t.Errorf("got  %x\nwant %x", got, want)
	}
}

type pipe struct{ bytes.Buffer }

func (*pipe) WriteAt([]byte, int64) (int, error) { return 0, errors.ErrUnsupported }

func TestWriterGivesTheLengthIfItCan(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "a.wav"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	var piped pipe
	for _, to := range []File{file, &piped} {
		w := NewWriter(to, 8000, 2)
		if err := errors.Join(w.Write([]int16{0x100, -0x100}), w.Close()); err != nil {
			t.Fatal(err)
		}
	}
	const middle = "WAVEfmt \x10\x00\x00\x00\x01\x00\x02\x00\x40\x1f\x00\x00\x00\x7d\x00\x00\x04\x00\x10\x00data"
	if got, _ := os.ReadFile(file.Name()); string(got) != "RIFF\x28\x00\x00\x00"+middle+"\x04\x00\x00\x00\x00\x01\x00\xff" {
		t.Errorf("the file has %x", got)
	}
	if piped.String() != "RIFF\xf4\xff\xff\xff"+middle+"\xd0\xff\xff\xff\x00\x01\x00\xff" {
		t.Errorf("the pipe got %x", piped.Bytes())
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(Encode(Sound{8000, 2, []byte{1, 2, 3, 4}}))
	f.Fuzz(func(t *testing.T, file []byte) {
		sound, err := Decode(file)
		if err != nil {
			return
		}
		if again, err := Decode(Encode(sound)); err != nil || !reflect.DeepEqual(again, sound) {
			t.Errorf("%+v came back as %+v; error: %v", sound, again, err)
		}
	})
}
