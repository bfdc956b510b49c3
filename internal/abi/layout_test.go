package abi

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi/table"
)

func plain(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func TestLayoutsMatchTheTable(t *testing.T) {
	rows := map[string][]table.Field{}
	for _, field := range table.Fields() {
		rows[field.Struct] = append(rows[field.Struct], field)
	}
	for name, fields := range rows {
		layout := reflect.TypeOf(layouts[name])
		if layout == nil {
			t.Errorf("struct %s has no Go type", name)
			continue
		}
		inTable := func(field string, offset, size uintptr) bool {
			return slices.ContainsFunc(fields, func(f table.Field) bool {
				return strings.HasSuffix(plain(f.Name), plain(field)) && f.Offset == int(offset) && f.Size == int(size)
			})
		}
		if !inTable("sizeof", layout.Size(), layout.Size()) {
			t.Errorf("%s has %d bytes", layout, layout.Size())
		}
		for field := range layout.Fields() {
			if field.Name != "_" && !inTable(field.Name, field.Offset, field.Type.Size()) {
				t.Errorf("%s.%s has %d bytes at %d", layout, field.Name, field.Type.Size(), field.Offset)
			}
		}
	}
}
