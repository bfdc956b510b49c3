package vamos

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func TestCommandLine(t *testing.T) {
	type list = []string
	for line, want := range map[string]Settings{
		"-qC020 -m 8192 --stack=256 -H disable -Ir p": {CPU: 68020, RAM: 8192, Stack: 256, Quiet: true, Arguments: list{}},
		"-V a:x,b:y --volume c:z p -5 - -v":           {CPU: 68000, Volumes: list{"a:x", "b:y", "c:z"}, Verbose: true, Arguments: list{"-5", "-"}},
		"--ram 1 -C 40 p -- -s -- x":                  {CPU: 68040, RAM: 1, Arguments: list{"-s", "--", "x"}},
		"-O a.library=version:3,mode:off+b.device=mode:amiga p": {
			CPU: 68000, Modes: map[string]string{"a.library": "off", "b.device": "amiga"}, Arguments: list{},
		},
	} {
		want.Program = "p"
		if got, err := Load(strings.Fields(line)); err != nil || !reflect.DeepEqual(*got, want) {
			t.Errorf("%s: got %+v, %v", line, got, err)
		}
	}
	for line, want := range map[string]string{
		"":           "no program given",
		"-C 68010 p": `option --cpu: "68010" is not one of 68000, 68020, 68030, 68040`,
		"--ra 1 p":   "option --ra could be --ram-size or --raw-arg",
		"-m -q p":    "option --ram-size needs a value",
		"cc -z":      "unknown option -z; if it is meant for cc, put -- before it",
	} {
		if _, err := Load(strings.Fields(line)); err == nil || err.Error() != want {
			t.Errorf("%s: got %v", line, err)
		}
	}
}

func load(t *testing.T, content string, commandLine ...string) (*Settings, error) {
	t.Helper()
	name := filepath.Join(t.TempDir(), ".vamosrc")
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load(commandLine, name+".absent", name)
}

const ini = `# a comment
[volumes]
Work = ~/w
[assigns]
libs=work:a,
   work:b
[path]
path=c:
auto_assign=work:
[vamos]
cpu=68020
ram_size: 2048
quiet=True
[icon.library]
mode=off
`

const jsonFile = `# a comment
{"volumes": ["work:~/w"], "assigns": ["libs:work:a+work:b"], "path": {"command": ["c:"], "cwd": null},
 "machine": {"cpu": "68020", "ram_size": 2048}, "logging": {"quiet": true, "levels": {"path": "info"}},
 "libs": {"icon.library": {"mode": "off"}}}`

func TestCommandLineWinsOverFile(t *testing.T) {
	want := Settings{
		Program: "p", Arguments: []string{}, CPU: 68040, RAM: 2048, Quiet: true,
		Volumes: []string{"work:~/w", "x:y"}, Assigns: []string{"libs:work:a+work:b"}, Path: []string{"c:"},
		Modes: map[string]string{"icon.library": "off"},
	}
	for _, content := range []string{ini, jsonFile, "\ufeff" + strings.ReplaceAll(ini, "\n", "\r\n")} {
		got, err := load(t, content, "-C40", "-Vx:y", "p")
		if err != nil {
			t.Fatalf("%.20q: %v", content, err)
		}
		want.fileRead = got.fileRead
		if !reflect.DeepEqual(*got, want) {
			t.Errorf("%.20q: got %+v", content, got)
		}
	}
	if got, err := load(t, ini, "-S", "p"); err != nil || got.RAM != 0 {
		t.Errorf("with -S: got %+v, %v", got, err)
	}
}

func TestBadFiles(t *testing.T) {
	for content, want := range map[string]string{
		"cpu=68020":                 "line 1: expected a [section] first",
		"[vamos]\ncpu":              "line 2: expected KEY=VALUE",
		"[vamos]\ncpu=20\nCPU=30":   "line 3: cpu is already set on line 2",
		"[vamos]\nram_size=8M":      `line 2: ram_size: "8M" is not a whole number`,
		`{"process":{"stack":"x"}}`: `process.stack: "x" is not a whole number`,
	} {
		if _, err := load(t, content, "p"); err == nil || !strings.HasSuffix(err.Error(), ".vamosrc: "+want) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add([]byte(ini))
	f.Add([]byte(jsonFile))
	f.Fuzz(func(t *testing.T, data []byte) {
		var s Settings
		if err := s.read(data); err == nil && (s.RAM < 0 || s.Stack < 0) {
			t.Errorf("negative sizes in %+v", s)
		}
	})
}
