package mem

import "golang.org/x/sys/unix"

// useSmallPages keeps one stray byte from costing a huge page, and start-up
// from clearing several. A kernel without huge pages refuses, which is as good.
func useSmallPages(mapping []byte) { _ = unix.Madvise(mapping, unix.MADV_NOHUGEPAGE) }

// discard cannot fail on aligned, unlocked pages of our own mapping.
func discard(pages []byte) { _ = unix.Madvise(pages, unix.MADV_DONTNEED) }
