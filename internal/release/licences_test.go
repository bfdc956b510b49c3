package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/testenv"
)

func TestLinkedModulesBringTheirLicences(t *testing.T) {
	t.Chdir(testenv.Root(t))
	path := filepath.Join(t.TempDir(), "amigo")
	if output, err := exec.Command(testenv.Tool(t, "go"), "build", "-o", path, "./cmd/amigo").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	licences, err := readLicences(binary)
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(licences.data), "github.com/coder/websocket\n===")
	if !strings.Contains(text, "Permission to use, copy, modify") {
		t.Errorf("the module's licence is not in\n%s", licences.data)
	}
}
