package check_test

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/debug/check"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

// run checks a program, and returns the reports.
func run(t *testing.T, program string, engine guesttest.Option, args ...string) (guesttest.Result, []check.Report) {
	t.Helper()
	result := guesttest.Run(t, program, engine, func(c *system.Config) {
		c.Debug.CheckJSON, c.Args = true, args
	})
	var document struct{ Reports []check.Report }
	if err := json.Unmarshal([]byte(result.Stderr), &document); err != nil {
		t.Fatalf("%v in %q, after %v", err, result.Stderr, result.Err)
	}
	return result, document.Reports
}

// marks returns the comments at the ends of a source's lines; see testdata/twin.h.
func marks(t *testing.T, source string) map[int]string {
	t.Helper()
	text, err := os.ReadFile(source)
	if err != nil {
		t.Fatal(err)
	}
	found := map[int]string{}
	for i, line := range strings.Split(string(text), "\n") {
		if code, comment, ok := strings.Cut(line, "// "); ok && code != "" {
			found[i+1] = comment
		}
	}
	return found
}

func line(stack []check.Frame) int {
	if i := slices.IndexFunc(stack, func(f check.Frame) bool { return f.Line != 0 }); i >= 0 {
		return stack[i].Line
	}
	return 0
}

func TestFaultsAndTheirTwins(t *testing.T) {
	sources, _ := filepath.Glob("testdata/*.[cs]")
	for _, source := range sources {
		program := strings.TrimSuffix(source, filepath.Ext(source))
		guesttest.OnBothEngines(t, filepath.Base(program), func(t *testing.T, engine guesttest.Option) {
			result, reports := run(t, program, engine)
			compare(t, reports, marks(t, source))
			isError := func(r check.Report) bool { return r.Severity == "error" }
			if _, failed := errors.AsType[*check.Error](result.Err); failed != slices.ContainsFunc(reports, isError) {
				t.Errorf("the outcome is %v", result.Err)
			}

			result, reports = run(t, program, engine, "corrected")
			compare(t, reports, nil)
			result.MustPass(t)
		})
	}
}

func compare(t *testing.T, reports []check.Report, marks map[int]string) {
	t.Helper()
	seen := map[int]bool{}
	for _, r := range reports {
		kind, text, _ := strings.Cut(marks[line(r.Stack)], ": ")
		if seen[line(r.Stack)] || kind != string(r.Kind) || !strings.Contains(r.Message, text) {
			t.Errorf("unexpected report:\n%v", &r)
		}
		seen[line(r.Stack)] = true
		for _, related := range r.Related {
			seen[line(related.Stack)] = true
			if marks[line(related.Stack)] != related.Event {
				t.Errorf("%s at the wrong line:\n%v", related.Event, &r)
			}
		}
	}
	for number, mark := range marks {
		if !seen[number] {
			t.Errorf("no report has line %d: %s", number, mark)
		}
	}
}

func TestRepeatsAreFolded(t *testing.T) {
	if _, reports := run(t, "testdata/overrun", func(*system.Config) {}); len(reports) != 1 || reports[0].Count != 50 {
		t.Errorf("got %+v", reports)
	}
}
