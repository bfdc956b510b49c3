package expansion_test

import (
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/expansion"
)

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata").Require(t, &expansion.Table)
}

func TestFreeingFreeSlotsIsACrash(t *testing.T) {
	result := guesttest.Run(t, "testdata/crash/slots")
	if result.Err == nil || !strings.Contains(result.Err.Error(), "were not allocated") {
		t.Errorf("the run ended with %v", result.Err)
	}
}
