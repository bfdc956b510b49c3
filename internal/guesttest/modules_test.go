package guesttest_test

import (
	"path/filepath"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/device/timer"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/gfxdevice/console"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/arp"
	"github.com/amigo-runtime/amigo/internal/lib/commodities"
	"github.com/amigo-runtime/amigo/internal/lib/icon"
	"github.com/amigo-runtime/amigo/internal/lib/iffparse"
	"github.com/amigo-runtime/amigo/internal/lib/keymap"
	"github.com/amigo-runtime/amigo/internal/lib/locale"
	"github.com/amigo-runtime/amigo/internal/lib/mathlib"
	"github.com/amigo-runtime/amigo/internal/lib/rexxsys"
	"github.com/amigo-runtime/amigo/internal/lib/translator"
	"github.com/amigo-runtime/amigo/internal/lib/utility"
	"github.com/amigo-runtime/amigo/internal/resource"
)

// TestModules runs the programs of the packages that need no Go around theirs. A
// test in each would have the whole system linked again, at two seconds a time.
func TestModules(t *testing.T) {
	for dir, tables := range map[string][]*glue.Table{
		"gfxdevice/console": {&console.Table},
		"device/narrator":   nil,
		"device/timer":      {&timer.Table},
		"handler/pipe":      nil,
		"lib/arp":           {&arp.Table},
		"lib/commodities":   {&commodities.Table},
		"lib/icon":          {&icon.Table},
		"lib/iffparse":      {&iffparse.Table},
		"lib/keymap":        {&keymap.Table},
		"lib/locale":        {&locale.Table},
		"lib/mathlib":       tablesOf(mathlib.Builtins(nil)),
		"lib/rexxsys":       {&rexxsys.Table},
		"lib/translator":    {&translator.Table},
		"lib/utility":       {&utility.Table},
		"resource":          tablesOf(resource.Builtins(nil)),
	} {
		t.Run(filepath.Base(dir), func(t *testing.T) {
			t.Chdir(filepath.Join("..", dir))
			guesttest.Suite(t, "testdata").Require(t, tables...)
		})
	}
}

func tablesOf(modules []exec.Builtin) (tables []*glue.Table) {
	for _, module := range modules {
		if module.Table.Name != "ciaa.resource" { // it has the code of ciab.resource
			tables = append(tables, module.Table)
		}
	}
	return tables
}
