package guesttest_test

import (
	"go/build"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/testenv"
)

const module = "github.com/amigo-runtime/amigo"

// source is one of our packages.
type source struct {
	*build.Package
	size int64 // of its Go files, tests aside
}

func readSources(t *testing.T) map[string]source {
	t.Helper()
	root, sources := testenv.Root(t), map[string]source{}
	err := fs.WalkDir(os.DirFS(root), ".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if entry.Name() == "testdata" || entry.Name() == ".git" {
			return fs.SkipDir
		}
		pkg, _ := build.ImportDir(filepath.Join(root, dir), 0) // a folder without Go files is an empty package
		s := source{Package: pkg}
		for _, name := range pkg.GoFiles {
			info, err := os.Stat(filepath.Join(pkg.Dir, name))
			if err != nil {
				return err
			}
			s.size += info.Size()
		}
		sources[path.Join(module, dir)] = s
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return sources
}

// compiledAgain returns the size of the other packages that Go compiles anew for a
// package's tests. Test files inside a package change it, and so all that lies
// between it and its external tests.
func compiledAgain(sources map[string]source, tested string) (size int64) {
	if len(sources[tested].TestGoFiles) == 0 {
		return 0
	}
	changed := map[string]bool{tested: true}
	var visit func(name string)
	visit = func(name string) {
		s, ours := sources[name]
		if _, seen := changed[name]; seen || !ours {
			return
		}
		for _, imported := range s.Imports {
			visit(imported)
		}
		changed[name] = slices.ContainsFunc(s.Imports, func(imported string) bool { return changed[imported] })
		if changed[name] {
			size += s.size
		}
	}
	for _, imported := range sources[tested].XTestImports {
		visit(imported)
	}
	return size
}

// One test file in the wrong package, low in the layers, adds a minute to a cold run.
func TestLittleIsCompiledTwice(t *testing.T) {
	const limit = 10 // percent
	sources := readSources(t)
	var all int64
	for _, s := range sources {
		all += s.size
	}
	for name, s := range sources {
		if share := 100 * compiledAgain(sources, name) / all; share > limit {
			t.Errorf("the tests of %s have %d%% of the module compiled again: put %v in package %s_test, or what they test in a package of its own",
				name, share, s.TestGoFiles, s.Name)
		}
	}
}

func TestWhatIsCompiledAgain(t *testing.T) {
	sources := map[string]source{
		"low":     {&build.Package{TestGoFiles: []string{"a_test.go"}, XTestImports: []string{"low", "testing", "top"}}, 1},
		"middle":  {&build.Package{Imports: []string{"low"}, XTestImports: []string{"top"}}, 10},
		"aside":   {&build.Package{}, 100},
		"top":     {&build.Package{Imports: []string{"aside", "middle", "low"}}, 1000},
		"unasked": {&build.Package{Imports: []string{"low"}}, 10000},
	}
	if low, middle := compiledAgain(sources, "low"), compiledAgain(sources, "middle"); low != 1010 || middle != 0 {
		t.Errorf("got %d and %d", low, middle)
	}
}
