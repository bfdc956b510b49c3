package disktool

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/testenv"
)

// BenchmarkUnpack unpacks an image of 500 MiB with 20,000 files, and compares
// that with cp -r of the same tree.
func BenchmarkUnpack(b *testing.B) {
	const files, meanSize = 20000, 24800
	cp, dir := testenv.Tool(b, "cp"), b.TempDir()
	tree, image, out := filepath.Join(dir, "tree"), filepath.Join(dir, "disk.hdf"), filepath.Join(dir, "out")
	source, data := rand.NewChaCha8([32]byte{}), make([]byte, 1<<20)
	_, _ = source.Read(data) // it cannot fail
	random := rand.New(source)
	for i := range files {
		folder := filepath.Join(tree, fmt.Sprint(i%20), fmt.Sprint(i/20%20))
		check(b, os.MkdirAll(folder, 0o777))
		size := min(int(random.ExpFloat64()*meanSize), len(data))
		check(b, os.WriteFile(filepath.Join(folder, fmt.Sprint("file", i)), data[:size], 0o666))
	}
	_, err := Pack(b.Context(), tree, image, Plan{Size: 500 << 20}, strict(b))
	check(b, err)

	var copying time.Duration
	for b.Loop() {
		b.StopTimer()
		check(b, os.RemoveAll(out))
		start := time.Now()
		check(b, exec.CommandContext(b.Context(), cp, "-r", tree, out).Run())
		copying += time.Since(start)
		check(b, os.RemoveAll(out))
		b.StartTimer()
		check(b, unpack(image, out, strict(b)))
	}
	b.ReportMetric(float64(b.Elapsed())/float64(copying), "x-cp")
}
