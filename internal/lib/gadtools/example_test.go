package gadtools_test

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/script"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestExampleMakesItsPicture(t *testing.T) {
	const root, picture = "../../../", "docs/pizza.png"
	source, err := os.ReadFile(root + "examples/pizza/order.txt")
	if err != nil {
		t.Fatal(err)
	}
	taken := filepath.Join(t.TempDir(), "pizza.png")
	steps, err := script.Parse("order.txt", bytes.ReplaceAll(source, []byte(picture), []byte(strconv.Quote(taken))))
	if err != nil {
		t.Fatal(err)
	}
	guesttest.Run(t, root+"examples/pizza/pizza", func(c *system.Config) {
		c.Display.Drive = func(d *script.Driver) error { return d.Run(steps) }
	}).MustPass(t)

	var pictures [2]any
	for i, path := range [...]string{taken, root + picture} {
		data, _ := os.ReadFile(path) // decoding then fails
		if pictures[i], err = png.Decode(bytes.NewReader(data)); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
	}
	if !reflect.DeepEqual(pictures[0], pictures[1]) {
		t.Errorf("%s is not what the example shows; docs/gadtools.md says how to make it", picture)
	}
}
