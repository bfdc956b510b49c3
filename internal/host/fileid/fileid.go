// Package fileid knows a file of the host by what it is, whichever name, link or
// mount led to it.
package fileid

import (
	"io/fs"
	"os"
	"slices"
)

// Same reports whether two paths lead to one file that exists.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	return err == nil && Is(b, first)
}

// Is reports whether a path leads to a file.
func Is(path string, file fs.FileInfo) bool {
	found, err := os.Stat(path)
	return err == nil && os.SameFile(found, file)
}

// A Map holds any number of values for each file. The zero Map is empty.
type Map[V comparable] struct{ buckets map[uint64][]item[V] }

type item[V comparable] struct {
	file  fs.FileInfo
	value V
}

// Add gives a file one more value.
func (m *Map[V]) Add(file fs.FileInfo, value V) {
	if m.buckets == nil {
		m.buckets = map[uint64][]item[V]{}
	}
	key := hash(file)
	m.buckets[key] = append(m.buckets[key], item[V]{file, value})
}

// Remove undoes the Add that had the same arguments.
func (m *Map[V]) Remove(file fs.FileInfo, value V) {
	key := hash(file)
	rest := slices.DeleteFunc(m.buckets[key], func(it item[V]) bool { return it.value == value })
	if len(rest) == 0 {
		delete(m.buckets, key)
	} else {
		m.buckets[key] = rest
	}
}

// Get returns a file's values.
func (m *Map[V]) Get(file fs.FileInfo) (values []V) {
	for _, it := range m.buckets[hash(file)] {
		if os.SameFile(it.file, file) {
			values = append(values, it.value)
		}
	}
	return values
}

// Empty reports whether no file has a value.
func (m *Map[V]) Empty() bool { return len(m.buckets) == 0 }
