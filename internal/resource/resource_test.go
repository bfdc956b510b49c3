package resource_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/resource"
)

func TestPrograms(t *testing.T) {
	coverage := guesttest.Suite(t, "testdata")
	for _, module := range resource.Builtins(nil) {
		if module.Table.Name != "ciaa.resource" { // it has the code of ciab.resource
			coverage.Require(t, module.Table)
		}
	}
}
