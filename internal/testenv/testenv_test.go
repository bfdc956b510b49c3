package testenv

import (
	"path/filepath"
	"runtime"
	"testing"
)

// probe is a test that only notes how it was ended.
type probe struct {
	testing.TB
	outcome string
}

func (p *probe) end(outcome string) {
	p.outcome = outcome
	runtime.Goexit()
}

func (p *probe) Skip(...any)           { p.end("skips") }
func (p *probe) Skipf(string, ...any)  { p.end("skips") }
func (p *probe) Fatal(...any)          { p.end("fails") }
func (p *probe) Fatalf(string, ...any) { p.end("fails") }

func TestWhatAbsenceMeans(t *testing.T) {
	t.Setenv("CI", "true")
	here := filepath.Join(Root(t), "internal", "testenv")
	for _, c := range []struct {
		data, strict string
		find         func(testing.TB, string) string
		name, want   string
	}{
		{"", "", file, "testenv.go", "skips"},
		{"", "1", file, "testenv.go", "skips"},
		{here, "1", file, "testenv.go", filepath.Join(here, "testenv.go")},
		{"internal/testenv", "", file, "testenv.go", filepath.Join(here, "testenv.go")},
		{here, "", file, "absent", "skips"},
		{here, "1", file, "absent", "fails"},
		{"misspelt", "", file, "testenv.go", "fails"},
		{"", "", Tool, "amigo-absent-tool", "skips"},
		{"", "1", Tool, "amigo-absent-tool", "fails"},
	} {
		t.Setenv(dataVariable, c.data)
		t.Setenv(strictVariable, c.strict)
		p, done := &probe{TB: t}, make(chan struct{})
		go func() {
			defer close(done)
			p.outcome = c.find(p, c.name)
		}()
		<-done
		if p.outcome != c.want {
			t.Errorf("%s with data %q and strict %q: got %s, want %s", c.name, c.data, c.strict, p.outcome, c.want)
		}
	}
}

func file(t testing.TB, name string) string { return Data(t, name) }
