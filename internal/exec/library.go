package exec

import (
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Loader brings libraries and devices in from disk. dos.library supplies it.
type Loader interface {
	// LoadModule loads the file name, looking in drawer ("libs" or "devs") unless
	// it has a path. It passes each file that it finds to accept, on a process,
	// until that reports true, and unloads the others.
	LoadModule(name, drawer string, accept func(SegmentRef) bool)
	// UnloadModule unloads what an expunged module has handed back.
	UnloadModule(SegmentRef)
}

// SetLoader chooses how modules come from disk.
func (e *Library) SetLoader(loader Loader) { e.loader = loader }

// Miss is something that a program looked for in vain. If the run then fails,
// the user is told.
type Miss struct {
	Kind    string // "library", "device", "volume"...
	Name    string
	Version int // the one asked for, if there is only an older one
}

// NoteMiss records a miss.
func (e *Library) NoteMiss(miss Miss) {
	const most = 16
	if len(e.misses) < most && !slices.Contains(e.misses, miss) {
		e.misses = append(e.misses, miss)
	}
}

// Misses returns the misses so far.
func (e *Library) Misses() []Miss { return e.misses }

// locate finds a library or device of at least this version, on disk if need be.
func (e *Library) locate(nodeType uint8, path string, version int16) LibraryRef {
	list, name := e.listFor(nodeType), path[strings.LastIndexAny(path, ":/")+1:]
	miss, drawer := Miss{Kind: "library", Name: path}, "libs"
	if nodeType == abi.NT_DEVICE {
		miss.Kind, drawer = "device", "devs"
	}
	// Another task may be half-way through loading the same module.
	for e.loading[name] != 0 && e.loading[name] != e.CurrentTask() && e.findModule(list, name) == 0 {
		e.Sleep(FrameTime)
	}
	newEnough := func(base LibraryRef) bool { return base != 0 && int16(base.In(e.space).Version.Get()) >= version }
	if m := e.builtin(name); m != nil && m.StandIn && abi.FindName[abi.Library](e.space, list, name) == 0 {
		e.load(nodeType, path, name, drawer, version)
	}
	found := e.findModule(list, name)
	if found != 0 && !newEnough(found) {
		miss.Version = int(version)
		if m := e.builtin(name); m == nil || m.base != found {
			e.NoteMiss(miss)
			return 0
		}
		// A newer one from disk may stand beside the built-in one.
		found = 0
		for other := range abi.Nodes[abi.Library](e.space, list) {
			if newEnough(other) && e.space.Text(&other.In(e.space).Node.Name) == name {
				found = other
			}
		}
	}
	if found == 0 && name != "" {
		found = e.load(nodeType, path, name, drawer, version)
	}
	if !newEnough(found) {
		e.NoteMiss(miss)
		return 0
	}
	return found
}

// load returns the module that the file at path makes, if it has this name.
func (e *Library) load(nodeType uint8, path, name, drawer string, version int16) (found LibraryRef) {
	if e.loader == nil || e.loading[name] != 0 || e.InInterrupt() {
		return 0
	}
	if e.loading == nil {
		e.loading = map[string]TaskRef{}
	}
	e.loading[name] = e.CurrentTask()
	defer delete(e.loading, name)
	list := e.listFor(nodeType)
	e.loader.LoadModule(path, drawer, func(segments SegmentRef) bool {
		tag := e.scanResident(segments)
		if tag == 0 || int16(tag.In(e.space).Version) < version && e.builtin(name) != nil {
			return false
		}
		// The file system ignores case and exec does not, so the module may be
		// here already under its own spelling.
		own := e.space.Text(&tag.In(e.space).Name)
		if own != name && abi.FindName[abi.Library](e.space, list, own) != 0 {
			return false
		}
		made := e.InitResident(tag, segments)
		for base := range abi.Nodes[abi.Library](e.space, list) {
			if m := e.builtin(name); e.space.Text(&base.In(e.space).Node.Name) == name && (m == nil || m.base != base) {
				found = base
			}
		}
		return made != 0 || found != 0
	})
	return found
}

// callStandard calls one of the vectors that every library has, under Forbid.
func (e *Library) callStandard(base LibraryRef, offset int, args ...Arg) uint32 {
	e.base.TDNestCnt++
	result := e.CallVector(base, offset, args...)
	e.base.TDNestCnt--
	return result
}

// release calls Close or Expunge, and unloads the module if that says to.
func (e *Library) release(base LibraryRef, offset int, args ...Arg) {
	if segments := SegmentRef(e.callStandard(base, offset, args...)); segments != 0 && e.loader != nil {
		e.loader.UnloadModule(segments)
	}
}

// OpenLibrary opens the named library if it has at least this version, or
// returns 0. Only the low word of the version counts, with its sign.
//
//glue:also flags
func (e *Library) OpenLibrary(name string, version int16) LibraryRef {
	library := e.locate(abi.NT_LIBRARY, name, version)
	if library == 0 {
		return 0
	}
	return LibraryRef(e.callStandard(library, abi.LIB_OPEN, D(0, version)))
}

// OldOpenLibrary opens any version of a library.
//
//glue:also flags
func (e *Library) OldOpenLibrary(name string) LibraryRef { return e.OpenLibrary(name, 0) }

// CloseLibrary ends one use of a library. 0 does nothing.
func (e *Library) CloseLibrary(library LibraryRef) {
	if library != 0 {
		e.release(library, abi.LIB_CLOSE)
	}
}

// AddLibrary makes a library available.
func (e *Library) AddLibrary(library LibraryRef) { e.addModule(&e.base.LibList, library) }

func (e *Library) addModule(list *abi.List, base LibraryRef) {
	abi.Enqueue(e.space, list, base)
	base.In(e.space).Flags |= abi.LIBF_CHANGED | abi.LIBF_SUMUSED
	e.SumLibrary(base)
}

// RemLibrary asks a library to go, which it may put off or refuse.
func (e *Library) RemLibrary(library LibraryRef) { e.release(library, abi.LIB_EXPUNGE) }

// expungeUnused asks every library and device that nobody has open to go.
func (e *Library) expungeUnused() {
	for _, list := range [...]*abi.List{&e.base.LibList, &e.base.DeviceList} {
		for _, base := range slices.Collect(abi.Nodes[abi.Library](e.space, list)) {
			if abi.Contains(e.space, list, base) && base.In(e.space).OpenCnt.Get() == 0 {
				e.RemLibrary(base)
			}
		}
	}
}

// AddResource makes a resource available.
func (e *Library) AddResource(resource NodeRef) { abi.Enqueue(e.space, &e.base.ResourceList, resource) }

// RemResource withdraws a resource.
func (e *Library) RemResource(resource NodeRef) { abi.Remove(e.space, resource) }

// OpenResource returns the named resource, or 0.
//
//glue:also flags
func (e *Library) OpenResource(name string) mem.Addr {
	return e.findModule(&e.base.ResourceList, name).Addr()
}
