//go:build arm64 && !darwin && !windows

package arm64

// syncCode uses the architecture's own sequence, which Linux and the BSDs allow a
// program to run. Changing a page's protection is not enough: Linux cleans a page
// only the first time that it becomes executable.
func syncCode(start, size uintptr) {
	// The register gives the shortest lines of both caches, as powers of two in words.
	lines := cacheType()
	cleanData(start, start+size, 4<<(lines>>16&15))
	invalidateInstructions(start, start+size, 4<<(lines&15))
}

func cacheType() uint64

func cleanData(start, end, line uintptr)

func invalidateInstructions(start, end, line uintptr)
