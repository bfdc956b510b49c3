package asl

import (
	"cmp"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/path"
)

// fileForm is a file requester on show.
type fileForm struct {
	*dialog
	files                                 *files
	drawer, file, wildcard                string
	lines                                 []line
	volumes                               bool // are what is listed
	list, drawerBox, fileBox, wildcardBox gadgetRef
}

func (f *files) begin(d *dialog) form {
	b := f.block
	return &fileForm{dialog: d, files: f, drawer: d.space.Text(&b.Drawer), file: d.space.Text(&b.File), wildcard: d.space.Text(&b.Pattern)}
}

func (f *fileForm) rows() int {
	return 2 + f.count(abi.ASLFR_DoPatterns) - f.count(abi.ASLFR_DrawersOnly)
}

// places returns the commands that list something else.
func (f *fileForm) places() []command {
	return []command{{"Volumes", "V", f.toggleVolumes}, {"Parent", "P", f.goUp}}
}

func (f *fileForm) menu() []command {
	commands := append(stepping("Name", f.move), f.places()...)
	if f.tags.Is(abi.ASLFR_DoSaveMode) && !f.tags.Is(abi.ASLFR_DrawersOnly) {
		commands = append(commands, command{"Delete...", "D", f.deleteFile})
	}
	return commands
}

func (f *fileForm) build() {
	f.addButtons(f.places()...)
	if !f.tags.Is(abi.ASLFR_DrawersOnly) {
		f.fileBox = f.addString(f.row(), "File", f.file, len(f.files.block.file), f.enterFile)
	}
	f.drawerBox = f.addString(f.row(), "Drawer", f.drawer, len(f.files.block.drawer), f.enterDrawer)
	if f.tags.Is(abi.ASLFR_DoPatterns) {
		f.wildcardBox = f.addString(f.row(), "Pattern", f.wildcard, len(f.files.block.pattern), f.enterDrawer)
	}
	f.list, f.typing = f.addList(f.room, f.pick), cmp.Or(f.fileBox, f.drawerBox)
}

func (f *fileForm) fill() {
	if f.lines == nil {
		f.goTo(f.drawer)
	} else {
		f.setLines(f.list, f.lines, -1)
	}
	f.setString(f.fileBox, f.file) // puts the cursor after it
}

func (f *fileForm) read() {
	f.readString(f.drawerBox, &f.drawer)
	f.readString(f.fileBox, &f.file)
	f.readString(f.wildcardBox, &f.wildcard)
}

// goTo lists a drawer, or the volumes if there is none such.
func (f *fileForm) goTo(drawer string) {
	f.read()
	f.drawer = drawer[:min(len(drawer), len(f.files.block.drawer)-1)]
	f.setString(f.drawerBox, f.drawer)
	lock, err := f.lockQuietly(f.drawer)
	if err != nil {
		f.listVolumes()
		return
	}
	defer f.dos.UnLock(lock)
	f.volumes, f.lines = false, f.entries(lock)
	f.setLines(f.list, f.lines, -1, abi.GTLV_Top, 0)
}

func (f *fileForm) listVolumes() {
	f.volumes, f.lines = true, f.volumeLines()
	f.setLines(f.list, f.lines, -1, abi.GTLV_Top, 0)
}

func (f *fileForm) toggleVolumes() {
	f.read()
	if f.volumes {
		f.goTo(f.drawer)
	} else {
		f.listVolumes()
	}
	f.focus()
}

func (f *fileForm) goUp() {
	f.read()
	lock, err := f.lockQuietly(f.drawer)
	if err != nil {
		return
	}
	defer f.dos.UnLock(lock)
	if full, err := f.dos.PathOf(lock); err == nil {
		f.goTo(path.Dir(full))
	}
	f.focus()
}

func (f *fileForm) pick(index int) {
	f.read()
	chosen := &f.lines[index]
	if f.volumes || chosen.container {
		f.goTo(path.Join(f.drawer, chosen.name))
		f.focus()
		return
	}
	f.setString(f.fileBox, chosen.name)
	if f.tags.Is(abi.ASLFR_DoMultiSelect) && f.message.Qualifier.Has(abi.IEQUALIFIER_LSHIFT|abi.IEQUALIFIER_RSHIFT) {
		chosen.marked = !chosen.marked
	} else {
		f.markOnly(index)
		if f.isDoubleClick() && !f.tags.Is(abi.ASLFR_DoSaveMode) {
			f.outcome = accepted
		}
	}
	f.setLines(f.list, f.lines, -1)
	f.focus()
}

func (f *fileForm) markOnly(index int) {
	for i := range f.lines {
		f.lines[i].marked = i == index
	}
}

// move chooses the file before or after the one that is named.
func (f *fileForm) move(direction int) {
	first := slices.IndexFunc(f.lines, func(l line) bool { return !l.container })
	f.read()
	if f.volumes || first < 0 {
		return
	}
	files := f.lines[first:]
	named := slices.IndexFunc(files, func(l line) bool { return compareNames(l.name, f.file) == 0 })
	index := first + step(named, direction, len(files))
	f.markOnly(index)
	f.setString(f.fileBox, f.lines[index].name)
	f.setLines(f.list, f.lines, -1, abi.GTLV_MakeVisible, uint32(index))
}

func (f *fileForm) enterDrawer() {
	listed := f.drawer
	f.read()
	if f.fileBox == 0 && f.drawer == listed && !f.volumes {
		f.outcome = accepted
		return
	}
	if f.tags.Is(abi.ASLFR_DoSaveMode) {
		f.offerToCreate()
	}
	f.goTo(f.drawer)
	f.focus()
}

// enterFile accepts a name, which may have a path. A path alone is gone to.
func (f *fileForm) enterFile() {
	f.read()
	drawer, name := path.Dir(f.file), path.Base(f.file)
	if drawer != "" {
		f.setString(f.fileBox, name)
		f.goTo(path.Join(f.drawer, drawer))
	}
	if drawer != "" && name == "" {
		f.focus()
	} else {
		f.outcome = accepted
	}
}

func (f *fileForm) answer() {
	f.files.store(f.drawer, f.file, f.wildcard)
	f.files.release()
	if !f.tags.Is(abi.ASLFR_DoMultiSelect) {
		return
	}
	var names []string
	for _, l := range f.lines {
		if l.marked {
			names = append(names, l.name)
		}
	}
	if len(names) < 2 && f.file != "" {
		names = []string{f.file}
	}
	if len(names) == 0 {
		return
	}
	lock, _ := f.lockQuietly(f.drawer) // NULL if the drawer is yet to be made
	if !f.files.list(names, lock) {
		f.outcome = failed
	}
}
