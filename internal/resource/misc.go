package resource

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// misc is misc.resource: the owners of the serial and parallel ports.
type misc struct {
	owners [abi.MR_PARALLELBITS + 1]mem.Ref[mem.CString]
}

func (m *misc) owner(unit uint16) *mem.Ref[mem.CString] {
	if int(unit) >= len(m.owners) {
		mem.Faultf("misc.resource has no unit %d", unit)
	}
	return &m.owners[unit]
}

// AllocMiscResource takes a unit and returns NULL, or returns its owner's name.
func (m *misc) AllocMiscResource(unit uint16, name mem.Ref[mem.CString]) mem.Ref[mem.CString] {
	owner := *m.owner(unit)
	if owner == 0 {
		*m.owner(unit) = name
	}
	return owner
}

// FreeMiscResource gives a unit back.
func (m *misc) FreeMiscResource(unit uint16) { *m.owner(unit) = 0 }
