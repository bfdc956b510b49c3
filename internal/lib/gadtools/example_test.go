package gadtools_test

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
)

func TestExampleMakesItsPicture(t *testing.T) {
	const root, picture = "../../../", "docs/developing/pizza.png"
	source, err := os.ReadFile(root + "examples/pizza/order.txt")
	if err != nil {
		t.Fatal(err)
	}
	taken := filepath.Join(t.TempDir(), "pizza.png")
	guesttest.Drive(t, root+"examples/pizza/pizza", strings.ReplaceAll(string(source), picture, strconv.Quote(taken)))

	var pictures [2]any
	for i, path := range [...]string{taken, root + picture} {
		data, _ := os.ReadFile(path) // decoding then fails
		if pictures[i], err = png.Decode(bytes.NewReader(data)); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
	}
	if !reflect.DeepEqual(pictures[0], pictures[1]) {
		t.Errorf("%s is not what the example shows; docs/developing/gadtools.md says how to make it", picture)
	}
}
