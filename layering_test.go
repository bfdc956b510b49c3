package amigo_test

import (
	"go/build"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the packages from the top down. A package may import from its own
// layer and those below. An entry takes in all that is in its folder and has no
// entry of its own, and "group/*" is the folders of a group that have none. So a
// new library, device or handler needs a line only once one below the top uses it.
var layers = [][]string{
	{"cmd", "internal/release", "internal/bench"},
	{"internal/cli", "internal/vamos", "internal/project"},
	{".", "internal/guesttest", "internal/handler/handlertest"},
	{"internal/system"},
	{"internal/job", "internal/mount", "internal/peripheral", "internal/stdio", "internal/coverage"},
	{"internal/debug", "internal/frontend/*", "internal/cc"},
	{"internal/config"},
	{"internal/script"},
	{"internal/frontend"},
	{"internal/app"},

	{"internal/handler/*"},
	{"internal/handler/conhandler"},
	{"internal/handler"},
	{"internal/handler/ram", "internal/handler/host", "internal/handler/archive", "internal/handler/iofs"},
	{"internal/handler/vfs"},

	{"internal/gfxdevice"},

	{"internal/lib/*"},
	{"internal/lib/asl"},
	{"internal/lib/gadtools"},
	{"internal/lib/intuition"},
	{"internal/lib/layers", "internal/lib/diskfont"},
	{"internal/lib/graphics"},
	{"internal/lib/icon", "internal/lib/keymap", "internal/lib/utility"},

	{"internal/device/*"},
	{"internal/device/input"},
	{"internal/device/audio", "internal/device/gameport", "internal/device/keyboard", "internal/device/timer"},
	{"internal/device/eventqueue"},

	{"internal/resource"},

	{"internal/dos/bcpl"},
	{"internal/dos"},
	{"internal/exec"},
	{"internal/chipset"},
	{"internal/abi"},
	{"internal/m68k"},
	{"internal/mem"},
	{"internal/format"},
	{"internal/host", "internal/testenv"},
}

// layerOf returns the index in layers of a package's folder, or -1.
func layerOf(dir string) int {
	for {
		parent := path.Dir(dir)
		for _, entry := range [...]string{dir, parent + "/*"} {
			if i := slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, entry) }); i >= 0 {
				return i
			}
		}
		if parent == "." {
			return -1
		}
		dir = parent
	}
}

// packages returns those of the module, by folder.
func packages(t *testing.T) map[string]*build.Package {
	t.Helper()
	all := map[string]*build.Package{}
	err := filepath.WalkDir(".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if entry.Name() == "testdata" || entry.Name() == ".git" {
			return filepath.SkipDir
		}
		pkg, _ := build.ImportDir(dir, 0) // a folder without Go files has no imports
		if len(pkg.GoFiles) > 0 {
			all[filepath.ToSlash(dir)] = pkg
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestImportsPointDown(t *testing.T) {
	const module = "github.com/amigo-runtime/amigo"
	for dir, pkg := range packages(t) {
		if pkg.Doc == "" {
			t.Errorf("%s does not say what it is for", dir)
		}
		if layerOf(dir) < 0 {
			t.Errorf("%s is in no layer", dir)
		}
		for _, imported := range pkg.Imports {
			if rest, ours := strings.CutPrefix(imported, module); ours && layerOf(path.Clean("."+rest)) < layerOf(dir) {
				t.Errorf("%s imports %s, which is above it", dir, imported)
			}
		}
	}
}

func TestNewModulesAreAtTheTopOfTheirGroup(t *testing.T) {
	all := packages(t)
	for _, group := range [...]string{"internal/handler", "internal/gfxdevice", "internal/lib", "internal/device", "internal/resource"} {
		layer := layerOf(group + "/new")
		if layer <= layerOf("internal/app") {
			t.Errorf("a new package of %s is in layer %d", group, layer)
		}
		for dir := range all {
			if strings.HasPrefix(dir, group+"/") && !strings.HasSuffix(dir, "test") && layerOf(dir) < layer {
				t.Errorf("a new package of %s could not import %s", group, dir)
			}
		}
	}
}

func TestNewFrontEndsMayReadTheConfiguration(t *testing.T) {
	if layerOf("internal/frontend/new") > layerOf("internal/config") {
		t.Error("a new front end could not import config")
	}
}

func TestNoTwoPackagesShareAName(t *testing.T) {
	dirs := map[string]string{}
	for dir, pkg := range packages(t) {
		if other, taken := dirs[pkg.Name]; taken && pkg.Name != "main" {
			t.Errorf("%s and %s are both called %s", other, dir, pkg.Name)
		}
		dirs[pkg.Name] = dir
	}
}
