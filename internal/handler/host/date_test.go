package host

import (
	"io"
	"os"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

func (f folder) wantDateOnHost(name string, want time.Time) {
	f.t.Helper()
	info, err := os.Stat(f.at(name))
	f.must(err)
	if !info.ModTime().Equal(want) {
		f.t.Errorf("%s is dated %v, want %v", name, info.ModTime(), want)
	}
}

func TestImportedFileHasItsDate(t *testing.T) {
	f, date := mount(t), time.Date(1992, 10, 21, 12, 0, 0, 0, time.UTC)
	importer, err := f.Importer(rootKey)
	f.must(err)
	_, err = importer.Add("file", vfs.Meta{Date: vfs.DateOf(date), Protection: vfs.DenyWrite}, func(out io.WriterAt) error {
		_, err := out.WriteAt([]byte("text"), 0)
		return err
	})
	f.must(err)
	f.must(importer.Close())
	f.wantDateOnHost("file", date)
	f.wantOnHost("file")
}

func TestDateOfAnOpenFileSurvivesClosing(t *testing.T) {
	f, date := mount(t), time.Date(1992, 10, 21, 12, 0, 0, 0, time.UTC)
	for name, writeAgain := range map[string]bool{"kept": false, "outdated": true} {
		key, file, err := f.Create(rootKey, name)
		f.must(err)
		_, err = file.WriteAt([]byte("text"), 0)
		f.must(err)
		f.must(f.SetMeta(key, vfs.Meta{Date: vfs.DateOf(date)}))
		if writeAgain {
			_, err = file.WriteAt([]byte("more"), 4)
			f.must(err)
		}
		late := date.Add(time.Hour)
		f.must(os.Chtimes(f.at(name), late, late)) // as a host does that dates a write late
		f.must(file.Close())
		if writeAgain {
			f.wantDateOnHost(name, late)
		} else {
			f.wantDateOnHost(name, date)
		}
	}
}
