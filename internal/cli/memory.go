package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/amigo-runtime/amigo/internal/config"
)

// Each thing that amigo keeps for a program has a limit of its own, but a program
// may run up several at once. The command has the process to itself, so it can
// also bound their sum.
const (
	// hostShare is what the process may take beside the machine's fast memory.
	hostShare = 128 << 20
	// stopMargin is what it may grow by between two looks, and while it stops.
	stopMargin = 20 << 20
	// tidyMargin is how far below that point Go is told to keep, if it can.
	tidyMargin = 16 << 20
	// mostGarbage is how far the heap grows between collections. Go would let it double.
	mostGarbage = 16 << 20
)

type memoryBound struct {
	fast     int64
	stop     context.CancelCauseFunc
	watching bool
}

// boundMemory stops a run before the process takes more than its share beside
// the machine's fast memory, 0 being the default. It costs nothing until Go's
// heap is large.
func boundMemory(fast int64, stop context.CancelCauseFunc) {
	bound := &memoryBound{fast: cmp.Or(fast, config.DefaultMemory), stop: stop}
	afterCollection(bound.collected)
}

func afterCollection(f func()) {
	runtime.AddCleanup(new(*byte), func(f func()) { f() }, f)
}

func (b *memoryBound) collected() {
	var stats runtime.MemStats // package runtime/metrics would slow every start
	runtime.ReadMemStats(&stats)
	if live := stats.HeapAlloc + stats.StackInuse; live > mostGarbage || b.watching {
		debug.SetGCPercent(int(min(max(100*mostGarbage/live, 5), 100)))
		if !b.watching {
			b.watching = true
			go b.watch()
		}
	}
	afterCollection(b.collected)
}

// watch stops the run when the process is too large. Much of its size can be garbage,
// or free pages that Go holds on to, so Go is given what room the machine leaves.
func (b *memoryBound) watch() {
	limit := b.fast + hostShare - stopMargin
	for size := resident(); size < limit; size = resident() {
		if size > limit-3*tidyMargin {
			debug.SetMemoryLimit(max(limit-tidyMargin-max(size-heldByGo(), 0), mostGarbage))
		}
		time.Sleep(5 * time.Millisecond)
	}
	b.stop(fmt.Errorf("out of memory: what the program has open takes %d MiB of the host's beside --memory, which may be raised", hostShare>>20))
}

// resident returns the memory that the process takes. Only Linux tells cheaply;
// elsewhere it is Go's own part.
func resident() int64 {
	var mapped, pages int64
	status, _ := os.ReadFile("/proc/self/statm") // Sscan fails if this has
	if _, err := fmt.Sscan(string(status), &mapped, &pages); err == nil {
		return pages * int64(os.Getpagesize())
	}
	return heldByGo()
}

func heldByGo() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.Sys - stats.HeapReleased)
}
