package fastfs

import (
	"fmt"
	"io"
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// transferSize is the largest block, and a multiple of every sector size.
const transferSize = 64 << 10

// A guestDevice is a partition on a device that is written in 68k code, such as
// a RAM disk. It must lie in the first 4 GiB.
type guestDevice struct {
	exec        *exec.Library
	request     mem.Ref[abi.IOStdReq]
	buffer      mem.Addr
	start, size int64
	layout      ffs.Layout
}

// A waitingServer waits for its device.
type waitingServer struct{ dos.Handler }

func (waitingServer) MayWait() {}

func startOnGuestDevice(startup *dos.Startup, name string, message *abi.FileSysStartupMsg, env rdb.Environment, options Options) (dos.Handler, error) {
	e := startup.DOS.Exec
	g := &guestDevice{exec: e, layout: diskimage.VolumeLayout(env)}
	g.start, g.size = env.Extent()
	if g.start+g.size > math.MaxUint32+1 {
		return nil, dos.ErrObjectTooLarge
	}
	if err := g.open(name, message, env.BufMemType); err != nil {
		return nil, err
	}
	server := handler.NewServer(New(g, options))
	server.Unit = int32(message.Unit.Get())
	started, err := server.Start(startup)
	return waitingServer{started}, err
}

func (g *guestDevice) open(name string, message *abi.FileSysStartupMsg, memoryType uint32) error {
	e, space := g.exec, g.exec.Space()
	requestSize := mem.SizeOf[abi.IOExtTD]()
	size := transferSize + requestSize + mem.SizeOf[abi.MsgPort]()
	g.buffer = e.AllocMem(size, memoryType|abi.MEMF_CLEAR)
	if g.buffer == 0 {
		return dos.ErrNoFreeStore
	}
	g.request = mem.Ref[abi.IOStdReq](g.buffer + transferSize)
	port := exec.PortRef(g.request.Addr() + mem.Addr(requestSize))
	port.In(space).SigBit = abi.SIGB_SINGLE
	abi.NewList(space, &port.In(space).MsgList)
	g.request.In(space).Message.ReplyPort.Set(port)
	g.request.In(space).Message.Length.Set(uint16(requestSize))
	g.claimPort()
	if e.OpenDevice(name, message.Unit.Get(), g.request, message.Flags.Get()) != 0 {
		e.FreeMem(g.buffer, size)
		return dos.ErrDeviceNotMounted
	}
	return nil
}

// claimPort has replies come to the current task: first the one that starts the
// handler, and then the handler's own.
func (g *guestDevice) claimPort() {
	space := g.exec.Space()
	g.request.In(space).Message.ReplyPort.In(space).SigTask.Set(g.exec.CurrentTask())
}

// do carries out a command, and returns io_Actual.
func (g *guestDevice) do(command uint16, offset int64, length int) (uint32, exec.IOError) {
	request := g.request.In(g.exec.Space())
	request.Command.Set(command)
	request.Data.Set(g.buffer)
	request.Offset.Set(uint32(offset))
	request.Length.Set(uint32(length))
	request.Actual.Set(0)
	g.claimPort()
	failure := g.exec.DoIO(g.request)
	return request.Actual.Get(), failure
}

func (g *guestDevice) Describe() (ffs.Layout, bool, error) {
	if absent, failure := g.do(abi.TD_CHANGESTATE, 0, 0); failure == 0 && absent != 0 {
		return ffs.Layout{}, false, vfs.ErrNoDisk
	}
	protected, failure := g.do(abi.TD_PROTSTATUS, 0, 0)
	return g.layout, failure == 0 && protected != 0, nil
}

func (g *guestDevice) Overwritten() bool { return false }

func (g *guestDevice) ReadAt(p []byte, offset int64) (int, error) {
	return g.transfer(abi.CMD_READ, p, offset)
}

func (g *guestDevice) WriteAt(p []byte, offset int64) (int, error) {
	defer g.do(abi.CMD_UPDATE, 0, 0) // the order of writes matters
	return g.transfer(abi.CMD_WRITE, p, offset)
}

func (g *guestDevice) transfer(command uint16, p []byte, offset int64) (done int, err error) {
	if offset < 0 || offset > g.size-int64(len(p)) {
		return 0, io.EOF
	}
	for space := g.exec.Space(); done < len(p); {
		part := p[done:min(done+transferSize, len(p))]
		if command == abi.CMD_WRITE {
			space.Write(g.buffer, part)
		}
		if _, failure := g.do(command, g.start+offset+int64(done), len(part)); failure != 0 {
			return done, fmt.Errorf("the device gave error %d", failure)
		}
		if command == abi.CMD_READ {
			copy(part, space.Bytes(g.buffer, uint32(len(part))))
		}
		done += len(part)
	}
	return done, nil
}
