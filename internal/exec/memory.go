package exec

import (
	"github.com/amigo-runtime/amigo/internal/exec/alloc"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Heap is the system's memory, as a debugger that wraps it sees it.
type Heap = alloc.Heap

// Alloc returns a cleared T in public memory, or 0.
func Alloc[T any](e *Library) mem.Ref[T] { return alloc.Object[T](&e.Allocator) }

// Free frees what [Alloc] returned. 0 does nothing.
func Free[T any](e *Library, ref mem.Ref[T]) { alloc.FreeObject(&e.Allocator, ref) }
