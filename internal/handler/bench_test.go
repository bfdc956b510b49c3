package handler_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

// BenchmarkFiles creates, finds and deletes files in a host folder through dos,
// and with the host's own calls. Only dos has to find them in another letter case.
func BenchmarkFiles(b *testing.B) {
	names := make([]string, 2000)
	for i := range names {
		names[i] = fmt.Sprintf("file%04d", i)
	}
	run := func(b *testing.B, steps ...func(name string) error) {
		for b.Loop() {
			for _, step := range steps {
				for _, name := range names {
					if err := step(name); err != nil {
						b.Error(err)
						return
					}
				}
			}
		}
	}
	b.Run("host", func(b *testing.B) {
		b.Chdir(b.TempDir())
		run(b, func(name string) error { return os.WriteFile(name, []byte(name), 0o666) }, func(name string) error {
			_, err := os.Stat(name)
			return errors.Join(err, os.Remove(name))
		})
	})
	b.Run("dos", func(b *testing.B) {
		guesttest.Inside(b, func(s *system.System) {
			d, data := s.DOS, s.Exec.AllocMem(8, 0)
			run(b, func(name string) error {
				file, err := d.Open(name, abi.MODE_NEWFILE)
				if err != nil {
					return err
				}
				_, err = d.Write(file, data, 8)
				return errors.Join(err, d.Close(file))
			}, func(name string) error {
				lock, err := d.Lock(strings.ToUpper(name), abi.SHARED_LOCK)
				d.UnLock(lock)
				return errors.Join(err, d.DeleteFile(strings.ToUpper(name)))
			})
		})
	})
}
