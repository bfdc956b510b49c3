package dos

import (
	"iter"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const cliTableSize = 20

// A cliTable is one node of rn_CliList with its array.
type cliTable struct {
	abi.CliProcList
	size mem.Long
	_    [cliTableSize]mem.Ptr[abi.MsgPort]
}

func (d *Library) growCLITable() error {
	ref, err := allocate[cliTable](d)
	if err != nil {
		return err
	}
	t := ref.In(d.Mem)
	t.First.Set(d.MaxCli() + 1)
	t.size.Set(cliTableSize)
	array := mem.RefOf(d.Mem, &t.size)
	t.Array.Set(mem.Ref[mem.Ptr[abi.MsgPort]](array))
	if t.First.Get() == 1 {
		d.root.TaskArray.Set(mem.BCPL(array))
	}
	abi.AddTail(d.Mem, &d.root.CliList, ref)
	return nil
}

// cliSlots walks the table of CLI processes, with their numbers.
func (d *Library) cliSlots() iter.Seq2[int32, *mem.Ptr[abi.MsgPort]] {
	return func(yield func(int32, *mem.Ptr[abi.MsgPort]) bool) {
		for node := range abi.Nodes[abi.CliProcList](d.Mem, &d.root.CliList) {
			array := node.In(d.Mem).Array.Get()
			slots := mem.Slice(d.Mem, mem.Index(array, 1), int(d.Mem.Long(array.Addr())))
			for i := range slots {
				if !yield(node.In(d.Mem).First.Get()+int32(i), &slots[i]) {
					return
				}
			}
		}
	}
}

func (d *Library) assignCLINumber(process Process) error {
	for {
		for number, slot := range d.cliSlots() {
			if slot.Get() == 0 {
				slot.Set(d.PortOf(process))
				process.In(d.Mem).TaskNum.Set(number)
				return nil
			}
		}
		if err := d.growCLITable(); err != nil {
			return err
		}
	}
}

func (d *Library) releaseCLINumber(process Process) {
	for _, slot := range d.cliSlots() {
		if slot.Get() == d.PortOf(process) {
			slot.Set(0)
		}
	}
}

// FindCliProc returns the process with this CLI number, or 0.
func (d *Library) FindCliProc(wanted int32) Process {
	for number, slot := range d.cliSlots() {
		if number == wanted && slot.Get() != 0 {
			return ProcessOf(slot.Get())
		}
	}
	return 0
}

// MaxCli returns the highest CLI number that there is room for.
func (d *Library) MaxCli() (highest int32) {
	for number := range d.cliSlots() {
		highest = number
	}
	return highest
}
