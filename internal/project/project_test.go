package project

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

const sample = `cpu = 68000
stack = "64K"
path = ["SC:c", "Work:bin"]

[volumes]
Tools = "vendor/$TOOLS,ro"

[assigns]
INCLUDE = ["SC:include", "Work:include"]
"SC:" = "Tools:sasc"

[variables]
"sc/options" = "café"
`

func TestFoundFromBelow(t *testing.T) {
	t.Setenv("TOOLS", "amiga")
	for _, content := range []string{sample, "\ufeff" + strings.ReplaceAll(sample, "\n", "\r\n")} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, FileName), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		name, err := Find(filepath.Join(dir, "src", "lib"))
		if err != nil {
			t.Fatal(err)
		}
		want := &File{
			CPU: "68000", Stack: "64K", Path: []string{"SC:c", "Work:bin"},
			Volumes:   []Entry{{"Tools", filepath.Join(dir, "vendor", "amiga") + ",ro"}},
			Assigns:   []Entry{{"SC", "Tools:sasc"}, {"INCLUDE", "SC:include"}, {"INCLUDE", "Work:include"}},
			Variables: []Entry{{"sc/options", "café"}},
		}
		got, err := Read(name)
		if err != nil {
			t.Fatal(err)
		}
		got.Assigns = InOrderOfUse(got.Assigns, func(e Entry) (string, string) { return e.Name, e.Value })
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v", got)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for content, want := range map[string]string{
		"[volume]\na = 'b'":           "volume: unknown key",
		"volumes = 'a'":               "volumes: expected a [table]",
		"[volumes]\na = ['b']":        "volumes: a: expected text in quotes",
		"path = 'caf\xe9'":            "save it as UTF-8",
		"\ncpu = ":                    "line 2: ",
		"[volumes]\na = \"C:\\Work\"": "'single quotes'",
	} {
		if _, err := parse([]byte(content), "."); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := parse(data, "."); (file == nil) == (err == nil) {
			t.Errorf("got %v and %v", file, err)
		}
	})
}
