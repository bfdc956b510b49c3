package narrator_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
)

func TestDevice(t *testing.T) { guesttest.Suite(t, "testdata") }
