package system

//go:generate go run ./mkcoverage ../../docs/developing/coverage.md

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/abi/table"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/handler/conhandler"
	"github.com/amigo-runtime/amigo/internal/handler/pipe"
	"github.com/amigo-runtime/amigo/internal/handler/porthandler"
	"github.com/amigo-runtime/amigo/internal/handler/stream"
)

// Feature is a function, a device's command or a handler's packet, and how far
// amigo has it.
type Feature struct {
	Module, Name string
	Status       glue.Status
	Note         string
}

// Features lists the whole of the system's interface.
func Features() []Feature {
	builtins := append([]exec.Builtin{{Table: &exec.Table}}, new(System).builtins()...)
	find := func(module string) exec.Builtin {
		if i := slices.IndexFunc(builtins, func(b exec.Builtin) bool { return b.Table.Name == module }); i >= 0 {
			return builtins[i]
		}
		return exec.Builtin{Table: &glue.Table{}}
	}

	var all []Feature
	for _, f := range table.Functions() {
		module := f.Module
		if module == "cia.resource" { // one table for two resources
			module = "ciaa.resource"
		}
		feature, written := Feature{Module: f.Module, Name: f.Name}, find(module).Table.Functions
		if i := slices.IndexFunc(written, func(w glue.Function) bool { return w.Name == f.Name }); i >= 0 {
			feature.Status, feature.Note = written[i].Status, written[i].Note
		}
		all = append(all, feature)
	}
	for _, command := range table.Commands() {
		feature := Feature{Module: command.Group, Name: command.Name}
		if device := find(command.Group); command.Value == abi.CMD_WRITE && device.WriteNote != "" {
			feature.Status, feature.Note = glue.Partial, device.WriteNote
		} else if slices.Contains(device.Commands, uint16(command.Value)) {
			feature.Status = glue.Done
		}
		all = append(all, feature)
	}
	return append(all, packetFeatures()...)
}

// packetFeatures lists the packets of each handler.
func packetFeatures() []Feature {
	handlers := [...]struct {
		name    string
		actions []int32
	}{
		{"filesystem.handler", handler.Packets()},
		{"console.handler", conhandler.Packets()},
		{"pipe.handler", pipe.Packets()},
		{"port.handler", porthandler.Packets()},
		{"stream.handler", stream.Packets()},
	}
	var all []Feature
	for _, h := range handlers {
		for _, packet := range table.Packets() {
			// ACTION_STARTUP shares its number with ACTION_NIL.
			if slices.Contains(h.actions, int32(packet.Value)) && packet.Name != "ACTION_STARTUP" {
				feature := Feature{Module: h.name, Name: packet.Name, Status: glue.Done}
				switch packet.Name {
				case "ACTION_FORMAT", "ACTION_SERIALIZE_DISK":
					feature.Note = "for disks only"
				case "ACTION_MAKE_LINK":
					feature.Status, feature.Note = glue.Partial, "no external links (V47); no hard links to directories in a host folder"
				}
				all = append(all, feature)
			}
		}
	}
	return all
}
