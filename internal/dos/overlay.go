package dos

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// An overlayHeader starts the first segment of a program with overlays.
type overlayHeader struct {
	_            [2]mem.Word // a branch past the header
	magic        mem.Long
	file         mem.BPtr[abi.FileHandle]
	table        mem.APtr
	segments     mem.BPtr[segmentSlot]
	globalVector mem.APtr
}

const overlayMagic = 0xabcd

// prepareOverlays fills in the header that the overlay manager works from, and
// returns the table of segments, which has a zero at its end.
func (d *Library) prepareOverlays(node *hunk.Node, root SegList, file File, memory heap) segmentTable {
	size := uint32(min(4*(int64(node.TableSize)+1), math.MaxUint32))
	overlays := memory.alloc(uint32(len(node.Overlay)), abi.MEMF_PUBLIC)
	segments := memory.alloc(size, abi.MEMF_PUBLIC)
	if overlays == 0 || segments == 0 {
		memory.free(overlays)
		memory.free(segments)
		return 0
	}
	d.Mem.Write(overlays, node.Overlay)
	clear(d.Mem.Writable(segments, size))
	header := mem.Ref[overlayHeader](CodeOf(root)).In(d.Mem)
	header.file.Set(file)
	header.table.Set(overlays)
	header.segments.Set(mem.BCPL(mem.Ref[segmentSlot](segments)))
	header.globalVector = d.base.In(d.Mem).GV
	return header.segments.Get()
}

// overlayOf returns the overlay header that the loader has filled in, or nil.
func (d *Library) overlayOf(root SegList) *overlayHeader {
	if root == 0 || len(d.Contents(root)) < int(mem.SizeOf[overlayHeader]()) {
		return nil
	}
	header := mem.Ref[overlayHeader](CodeOf(root)).In(d.Mem)
	if table := header.segments.Get(); table == 0 || table.In(d.Mem).Get() != root {
		return nil
	}
	return header
}
