package dos

import (
	"cmp"
	"math"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	defaultStack = 4096
	minimumStack = 1024
	// stackMargin lies below every stack. Start-up code works out the bottom
	// from the stack pointer and the size, and may write a marker a little lower.
	stackMargin = 64
)

// ProcessOptions describe a new process. It inherits the current directory,
// PROGDIR: and the local variables.
type ProcessOptions struct {
	Name     string
	Priority int8
	Stack    uint32 // in bytes; 0 for the default

	// The code is the first of these that is set.
	Run      func() int32
	Entry    mem.Addr
	Segments SegList

	// The streams may be zero. Those marked are closed when the process ends.
	Input, Output, Error                File
	CloseInput, CloseOutput, CloseError bool
	FreeSegments                        bool

	Console   Port   // 0 for the creator's
	CLI       bool   // with a number, and the creator's path, prompt and stack size
	Arguments string // for 68k code; ends in a newline

	bare bool        // inherits no directories or variables
	tags abi.TagList // NP_ tags that override what it would inherit
}

// A processBlock is a Process with what lives exactly as long.
type processBlock struct {
	abi.Process
	segments segmentArray
	entry    struct { // a segment for code that is in none
		size mem.Long
		codeSegment
	}
}

// A segmentArray is what pr_SegList points to.
type segmentArray struct {
	count   mem.Long
	system  [2]mem.BPtr[abi.SegList]
	program mem.BPtr[abi.SegList]
	_       mem.BPtr[abi.SegList] // the shell
}

func (d *Library) segmentsOf(p *abi.Process) *segmentArray {
	return mem.BRef[segmentArray](p.SegList.Get()).In(d.Mem)
}

// StartProcess starts a process, which runs no sooner than the caller next
// waits or sends a packet. If it fails, the streams are still the caller's.
func (d *Library) StartProcess(o ProcessOptions) (Process, error) {
	process, release, err := d.allocProcess(&o)
	if err != nil {
		return 0, err
	}
	p := process.In(d.Mem)
	if err = d.inherit(process, &o); err == nil {
		if d.Exec.AddGoTask(exec.TaskRef(process), func() { d.live(p, &o) }) == 0 {
			err = ErrTaskTableFull
		}
	}
	if err != nil {
		if abi.FindTagItem(d.Mem, o.tags, abi.NP_Path) != 0 && p.CLI.Get() != 0 {
			p.CLI.In(d.Mem).CommandDir.Set(0) // it stays the caller's
		}
		d.releaseInheritance(p)
		release()
		return 0, err
	}
	d.Exec.AfterTask(exec.TaskRef(process), release)
	p.CIS.Set(o.Input)
	p.COS.Set(o.Output)
	p.CES.Set(o.Error)
	p.Flags.Set(p.Flags.Get() | flagIf(o.CloseInput, abi.PRF_CLOSEINPUT) | flagIf(o.CloseOutput, abi.PRF_CLOSEOUTPUT) |
		flagIf(o.CloseError, abi.PRF_CLOSEERROR) | flagIf(o.FreeSegments, abi.PRF_FREESEGLIST))
	return process, nil
}

func flagIf(set bool, flag int32) int32 { return truth(set) & flag }

// RunProcess starts a process and waits for its end, passing on to it any break
// signals. It returns the result of o.Run, and leaves the process's last IoErr.
func (d *Library) RunProcess(o ProcessOptions) (int32, error) {
	var result, reason int32
	if run := o.Run; run != nil {
		o.Run = func() int32 {
			result = abi.RETURN_FAIL // unless it does return
			result, reason = run(), d.IoErr()
			return result
		}
	}
	process, err := d.StartProcess(o)
	if err != nil {
		return -1, err
	}
	d.awaitEnd(process)
	d.SetIoErr(reason)
	return result, nil
}

func (d *Library) awaitEnd(process Process) {
	const breaks = abi.SIGBREAKF_CTRL_C | abi.SIGBREAKF_CTRL_D | abi.SIGBREAKF_CTRL_E | abi.SIGBREAKF_CTRL_F
	parent, child, ended := d.sys.ThisTask.Get(), exec.TaskRef(process), false
	d.Exec.AfterTask(child, func() {
		ended = true
		if d.Exec.IsTask(parent) {
			d.Exec.Signal(parent, abi.SIGF_DOS)
		}
	})
	for !ended {
		if signals := d.Exec.Wait(abi.SIGF_DOS|breaks) & breaks; ended {
			d.Exec.Signal(parent, signals)
		} else {
			d.Exec.Signal(child, signals)
		}
	}
	d.keepPortSignal()
}

func stackSize(wanted uint32) uint32 {
	return (min(max(cmp.Or(wanted, defaultStack), minimumStack), math.MaxInt32) + 3) &^ 3
}

// allocProcess lays out a process and its stack. The function that it returns
// frees them, and cannot wait.
func (d *Library) allocProcess(o *ProcessOptions) (Process, func(), error) {
	stack, name := stackSize(o.Stack), cmp.Or(o.Name, "New Process")
	head := mem.SizeOf[processBlock]() + (uint32(len(name))+4)&^3
	size := head + stackMargin + stack
	at := d.Exec.AllocMem(size, abi.MEMF_PUBLIC)
	if at == 0 {
		return 0, nil, ErrNoFreeStore
	}
	clear(d.Mem.Writable(at, head))
	process, block := Process(at), mem.Ref[processBlock](at).In(d.Mem)
	p, task := &block.Process, &block.Task

	task.Node.Type, task.Node.Pri = abi.NT_PROCESS, o.Priority
	task.Node.Name.Set(mem.Ref[mem.CString](mem.Index(mem.Ref[processBlock](at), 1)))
	d.Mem.SetCString(task.Node.Name.Get().Addr(), name)
	task.SPLower.Set(at + mem.Addr(size-stack))
	task.SPUpper.Set(at + mem.Addr(size))
	task.SPReg.Set(task.SPUpper.Get() - 4)
	d.Mem.SetLong(task.SPReg.Get(), stack) // where Aztec C looks for it
	abi.NewList(d.Mem, &task.MemEntry)
	abi.NewList(d.Mem, &p.LocalVars)
	d.Exec.InitPort(d.PortOf(process), exec.TaskRef(process), abi.SIGB_DOS)
	p.StackSize.Set(int32(stack))
	p.StackBase.Set(mem.BCPL(mem.Ref[mem.Long](task.SPLower.Get())))
	p.GlobVec = d.base.In(d.Mem).GV

	block.segments.count.Set(2)
	for i, segment := range d.bcpl.Segments() {
		block.segments.system[i].Set(segment)
	}
	block.segments.program.Set(o.Segments)
	if o.Segments == 0 && o.Entry != 0 {
		block.entry.jump.Set(o.Entry)
		block.segments.program.Set(mem.BCPL(mem.RefOf(d.Mem, &block.entry.SegList)))
		o.FreeSegments = false
	}
	p.SegList.Set(mem.BCPL(mem.RefOf(d.Mem, &block.segments.count)))
	return process, func() {
		d.releaseCLINumber(process)
		d.Exec.FreeMem(at, size)
	}, nil
}

// inherit gives a new process what comes from its creator, or from tags.
func (d *Library) inherit(process Process, o *ProcessOptions) error {
	p, parent := process.In(d.Mem), d.self()
	tag := func(name, fallback uint32) uint32 { return abi.TagData(d.Mem, o.tags, name, fallback) }

	p.FileSystemTask.Set(d.LockPort(0))
	p.ConsoleTask.Set(cmp.Or(o.Console, Port(tag(abi.NP_ConsoleTask, uint32(parent.ConsoleTask.Get())))))
	if window := parent.WindowPtr.Get(); parent != d.standIn && (window == noRequesters || o.bare) {
		p.WindowPtr.Set(window)
	}
	p.WindowPtr.Set(mem.Addr(tag(abi.NP_WindowPtr, uint32(p.WindowPtr.Get()))))
	p.ExitCode.Set(mem.Addr(tag(abi.NP_ExitCode, 0)))
	p.ExitData.Set(int32(tag(abi.NP_ExitData, 0)))
	if o.bare {
		return nil
	}

	inheritLock := func(field *mem.BPtr[abi.FileLock], name uint32, own Lock) (err error) {
		lock := Lock(tag(name, 0))
		if abi.FindTagItem(d.Mem, o.tags, name) == 0 {
			lock, err = d.DupLock(own)
		}
		field.Set(lock)
		return err
	}
	err := cmp.Or(inheritLock(&p.CurrentDir, abi.NP_CurrentDir, parent.CurrentDir.Get()),
		inheritLock(&p.HomeDir, abi.NP_HomeDir, parent.HomeDir.Get()))
	p.Flags.Set(flagIf(p.CurrentDir.Get() != 0, abi.PRF_FREECURRDIR) | flagIf(o.CLI, abi.PRF_FREECLI|abi.PRF_FREECURRDIR))
	if err == nil && tag(abi.NP_CopyVars, 1) != 0 {
		err = d.copyVars(parent, p)
	}
	if err == nil && o.CLI {
		err = d.attachCLI(process, o)
	}
	return err
}

func (d *Library) releaseInheritance(p *abi.Process) {
	flags := p.Flags.Get()
	if flags&abi.PRF_FREECURRDIR != 0 {
		d.UnLock(swap(&p.CurrentDir, Lock(0)))
	}
	d.UnLock(swap(&p.HomeDir, Lock(0)))
	for variable := range abi.Nodes[abi.LocalVar](d.Mem, &p.LocalVars) {
		d.freeVar(variable)
	}
	if cli := p.CLI.Get(); cli != 0 && flags&abi.PRF_FREECLI != 0 {
		d.FreePath(cli.In(d.Mem).CommandDir.Get())
		p.CLI.Set(0)
		d.freeCLI(cli.Ref())
	}
}

// live is the life of a process.
func (d *Library) live(p *abi.Process, o *ProcessOptions) {
	result := d.runBody(p, o)
	if exit := p.ExitCode.Get(); exit != 0 {
		d.Exec.Call(exit, exec.D(0, result), exec.D(1, p.ExitData.Get()))
	}
	flags := p.Flags.Get()
	var closed []File
	closeOnce := func(flag int32, file File) {
		if flags&flag != 0 && !slices.Contains(closed, file) {
			closed = append(closed, file)
			d.discard(file)
		}
	}
	closeOnce(abi.PRF_CLOSEINPUT, p.CIS.Get())
	closeOnce(abi.PRF_CLOSEOUTPUT, p.COS.Get())
	closeOnce(abi.PRF_CLOSEERROR, p.CES.Get())
	d.releaseInheritance(p)
	if flags&abi.PRF_FREESEGLIST != 0 {
		d.UnLoadSeg(d.segmentsOf(p).program.Get())
	}
}

func (d *Library) runBody(p *abi.Process, o *ProcessOptions) int32 {
	if o.Run != nil {
		return o.Run()
	}
	entry, stack := cmp.Or(o.Entry, CodeOf(o.Segments)), uint32(p.StackSize.Get())
	if o.Arguments == "" {
		return d.Enter(entry, stack, 0, 0)
	}
	l, err := d.lend(p.CIS.Get(), o.Arguments)
	if err != nil {
		return abi.RETURN_FAIL
	}
	p.Arguments.Set(mem.Ref[mem.CString](l.line))
	result := d.Enter(entry, stack, l.line, uint32(len(o.Arguments)))
	d.reclaim(l)
	return result
}

// CreateNewProc starts a process as the NP_ tags describe it.
func (d *Library) CreateNewProc(tags abi.TagList) (Process, error) {
	tag := func(name, fallback uint32) uint32 { return abi.TagData(d.Mem, tags, name, fallback) }
	o := ProcessOptions{
		Name:         d.Mem.CString(mem.Addr(tag(abi.NP_Name, 0))),
		Priority:     int8(tag(abi.NP_Priority, uint32(d.priority()))),
		Stack:        tag(abi.NP_StackSize, 0),
		Entry:        mem.Addr(tag(abi.NP_Entry, 0)),
		Segments:     SegList(tag(abi.NP_Seglist, 0)),
		FreeSegments: tag(abi.NP_FreeSeglist, 0) != 0,
		Error:        File(tag(abi.NP_Error, 0)),
		CloseError:   tag(abi.NP_CloseError, 0) != 0,
		CLI:          tag(abi.NP_Cli, 0) != 0,
		Arguments:    d.Mem.CString(mem.Addr(tag(abi.NP_Arguments, 0))),
		tags:         tags,
	}
	if o.Entry == 0 && o.Segments == 0 {
		return 0, ErrRequiredArgMissing
	}
	var opened []File
	var err error
	stream := func(name, closeName uint32) (File, bool) {
		if item := abi.FindTagItem(d.Mem, tags, name); item != 0 {
			return File(item.In(d.Mem).Data.Get()), tag(closeName, 1) != 0
		}
		file, failed := d.newFile()
		opened, err = append(opened, file), cmp.Or(err, failed)
		return file, tag(closeName, 1) != 0
	}
	o.Input, o.CloseInput = stream(abi.NP_Input, abi.NP_CloseInput)
	o.Output, o.CloseOutput = stream(abi.NP_Output, abi.NP_CloseOutput)
	var process Process
	if err == nil {
		process, err = d.StartProcess(o)
	}
	if err != nil {
		for _, file := range opened {
			d.discard(file)
		}
	}
	return process, err
}

// priority returns that of the running task, which its children start with.
func (d *Library) priority() int8 { return d.sys.ThisTask.In(d.Mem).Node.Pri }

// CreateProc starts a process with no streams and no directory, and returns
// its port.
func (d *Library) CreateProc(name string, priority int8, segments SegList, stack uint32) (Port, error) {
	if segments == 0 {
		return 0, ErrRequiredArgMissing
	}
	process, err := d.StartProcess(ProcessOptions{Name: name, Priority: priority, Segments: segments, Stack: stack, bare: true})
	if err != nil {
		return 0, err
	}
	return d.PortOf(process), nil
}
