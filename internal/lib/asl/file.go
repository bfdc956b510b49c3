package asl

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// fileBlock is a FileRequester with the strings that it points to.
type fileBlock struct {
	abi.FileRequester
	file, pattern [256]byte
	drawer        [1024]byte
}

// files is the subject of a file requester.
type files struct {
	*request
	block *fileBlock
	args  mem.Addr // the WBArgs of the last answer, and their names
	lock  dos.Lock // which they share
}

func newFiles(r *request) subject {
	f := &files{request: r, block: mem.Ref[fileBlock](r.addr).In(r.space)}
	r.title, r.box, r.userData = "Select File", imagery.BoxAt(r.space, &f.block.LeftEdge), &f.block.UserData
	f.store("", "", "#?")
	return f
}

func (f *files) store(drawer, file, wildcard string) {
	b := f.block
	f.keep(&b.Drawer, b.drawer[:], drawer)
	f.keep(&b.File, b.file[:], file)
	f.keep(&b.Pattern, b.pattern[:], wildcard)
}

func (f *files) take(tag, data uint32) {
	switch b := f.block; tag {
	case abi.ASLFR_InitialFile:
		f.keep(&b.File, b.file[:], f.text(tag))
	case abi.ASLFR_InitialDrawer:
		f.keep(&b.Drawer, b.drawer[:], f.text(tag))
	case abi.ASLFR_InitialPattern:
		f.keep(&b.Pattern, b.pattern[:], f.text(tag))
	case abi.ASLFR_Flags1:
		f.unpack(data, abi.FRF_DOSAVEMODE, abi.ASLFR_DoSaveMode, abi.FRF_PRIVATEIDCMP, abi.ASLFR_PrivateIDCMP,
			abi.FRF_DOMULTISELECT, abi.ASLFR_DoMultiSelect, abi.FRF_DOPATTERNS, abi.ASLFR_DoPatterns)
	case abi.ASLFR_Flags2:
		f.unpack(data, abi.FRF_DRAWERSONLY, abi.ASLFR_DrawersOnly, abi.FRF_FILTERDRAWERS, abi.ASLFR_FilterDrawers,
			abi.FRF_REJECTICONS, abi.ASLFR_RejectIcons)
	}
}

func (f *files) release() {
	f.dos.UnLock(f.lock)
	f.exec.FreeVec(f.args)
	f.lock, f.args = 0, 0
	f.block.NumArgs.Set(0)
	f.block.ArgList.Set(0)
}

// list stores names as the WBArgs of the answer, and reports whether there was room.
func (f *files) list(names []string, drawer dos.Lock) bool {
	size, text := uint32(len(names))*mem.SizeOf[abi.WBArg](), strings.Join(names, "\x00")
	f.lock, f.args = drawer, f.exec.AllocVec(size+uint32(len(text)+1), abi.MEMF_PUBLIC)
	if f.args == 0 {
		return false
	}
	name := f.args + mem.Addr(size)
	f.space.SetCString(name, text)
	for i := range names {
		arg := mem.Index(mem.Ref[abi.WBArg](f.args), i).In(f.space)
		arg.Lock.Set(drawer)
		arg.Name.Set(name)
		name += mem.Addr(len(names[i]) + 1)
	}
	f.block.NumArgs.Set(int32(len(names)))
	f.block.ArgList.Set(mem.Ref[abi.WBArg](f.args))
	return true
}
