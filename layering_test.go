package amigo_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// layers lists the packages from the top down, each entry with all that is in
// its folder. A package may import from its own layer and those below.
var layers = [][]string{
	{"cmd", "internal/release"},
	{"internal/cli", "internal/vamos", "internal/project"},
	{".", "internal/guesttest", "internal/handler/handlertest"},
	{"internal/system"},
	{"internal/job", "internal/mount", "internal/peripheral", "internal/stdio", "internal/coverage"},
	{"internal/debug", "internal/frontend/page", "internal/frontend/scripted", "internal/cc"},
	{"internal/config"},
	{"internal/script"},
	{"internal/frontend"},
	{"internal/shell"},
	{"internal/lib", "internal/gfxdevice", "internal/handler", "internal/device", "internal/resource"},
	{"internal/dos"},
	{"internal/exec"},
	{"internal/abi"},
	{"internal/m68k"},
	{"internal/mem"},
	{"internal/format", "internal/host", "internal/testenv"},
}

func layerOf(dir string) int {
	for i, layer := range layers {
		for _, top := range layer {
			if dir == top || strings.HasPrefix(dir, top+"/") {
				return i
			}
		}
	}
	return -1
}

func TestImportsPointDown(t *testing.T) {
	const module = "github.com/amigo-runtime/amigo"
	err := filepath.WalkDir(".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if entry.Name() == "testdata" || entry.Name() == ".git" {
			return filepath.SkipDir
		}
		pkg, _ := build.ImportDir(dir, 0) // a folder without Go files has no imports
		if len(pkg.GoFiles) == 0 {
			return nil
		}
		dir = filepath.ToSlash(dir)
		if pkg.Doc == "" {
			t.Errorf("%s does not say what it is for", dir)
		}
		if layerOf(dir) < 0 {
			t.Errorf("%s is in no layer", dir)
		}
		for _, path := range pkg.Imports {
			if rest, ours := strings.CutPrefix(path, module); ours && layerOf(filepath.ToSlash(filepath.Clean("."+rest))) < layerOf(dir) {
				t.Errorf("%s imports %s, which is above it", dir, path)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
