// Package coverage says how far amigo has each function, command and packet of the system.
package coverage

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/abi/table"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/handler"
)

// Feature is a function, a device's command or a handler's packet, and how far
// amigo has it.
type Feature struct {
	Module, Name string
	Status       glue.Status
	Note         string
}

// A Handler is a kind of DOS handler, and the packets that it knows.
type Handler struct {
	Name    string
	Packets []handler.Coverage
}

// Features lists the whole of the system's interface, as a system with these modules
// and handlers has it.
func Features(builtins []exec.Builtin, handlers []Handler) []Feature {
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
		feature.Status, feature.Note = find(command.Group).CommandStatus(uint16(command.Value))
		all = append(all, feature)
	}
	return append(all, packetFeatures(handlers)...)
}

// packetFeatures lists the packets of each handler.
func packetFeatures(handlers []Handler) (all []Feature) {
	for _, h := range handlers {
		for _, packet := range table.Packets() {
			i := slices.IndexFunc(h.Packets, func(known handler.Coverage) bool { return known.Action == int32(packet.Value) })
			if i < 0 || packet.Name == "ACTION_STARTUP" { // which shares its number with ACTION_NIL
				continue
			}
			feature := Feature{Module: h.Name, Name: packet.Name, Status: glue.Done, Note: h.Packets[i].Note}
			if h.Packets[i].Partial {
				feature.Status = glue.Partial
			}
			all = append(all, feature)
		}
	}
	return all
}
