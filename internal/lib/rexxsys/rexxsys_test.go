package rexxsys_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/rexxsys"
)

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata").Require(t, &rexxsys.Table)
}
