package archive

import (
	"container/list"
	"errors"
)

const (
	maxNames   = 40 << 20
	maxWindows = 16 << 20
)

var errTooManyNames = errors.New("too many files and folders: their names take more than the 40 MiB that archives may have")

// Memory bounds what some archives together take of the host's. Its zero value
// is ready for use.
type Memory struct {
	names   int64     // bytes
	windows int64     // bytes
	recent  list.List // the files that have a window, the last one read in front
}

// charge counts bytes that the archive keeps for its names.
func (f *FS) charge(bytes int) {
	f.charged += int64(bytes)
	f.options.Memory.names += int64(bytes)
}

// admit makes room for a file's window, at the cost of those least recently read.
func (m *Memory) admit(f *file, cost int64) {
	for m.windows+cost > maxWindows {
		oldest, _ := m.recent.Back().Value.(*file)
		oldest.drop()
		oldest.crowded = true
	}
	m.windows += cost
	f.cost, f.place = cost, m.recent.PushFront(f)
}

// drop gives up a file's window, if it has one.
func (f *file) drop() {
	if f.place != nil {
		m := f.fs.options.Memory
		m.recent.Remove(f.place)
		m.windows -= f.cost
	}
	f.place, f.stream, f.window, f.crowded = nil, nil, nil, false
}
