package system

import (
	"fmt"
	"strconv"
	"testing"
)

// BenchmarkScale does each job of testdata/scale on a large number of things, and
// on ten times as many. The time for one thing should stay about the same.
func BenchmarkScale(b *testing.B) {
	for _, job := range []struct {
		name, drawer string
		count        int
	}{
		{"small_blocks", "", 50_000}, {"large_blocks", "", 5000}, {"pooled", "", 50_000}, {"tasks", "", 900},
		{"timers", "", 10_000}, {"files", "RAM:", 10_000}, {"files", "Work:", 3000}, {"handles", "RAM:", 10_000},
		{"locks", "RAM:", 10_000}, {"long_file", "RAM:", 3000}, {"script", "RAM:", 1000}, {"pattern", "", 100_000},
	} {
		for _, count := range []int{job.count, 10 * job.count} {
			b.Run(fmt.Sprintf("%s/%s%d", job.name, job.drawer, count), func(b *testing.B) {
				c := Config{Program: "testdata/scale", Args: []string{job.name, strconv.Itoa(count), job.drawer}, HostDir: b.TempDir()}
				c.Machine.VirtualClock = true
				for b.Loop() {
					if r := Run(b.Context(), c); r.Code != 0 || r.Err != nil || r.Lost != nil {
						b.Fatalf("%+v", r)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/thing")
			})
		}
	}
}
