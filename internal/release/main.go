// Release builds an archive for each of the six hosts, and a Debian package for
// each Linux one. It needs only Go, and is run from the top of the repository:
//
//	go run ./internal/release -version 1.0.0
package main

import (
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// file is one member of an archive.
type file struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	version := flag.String("version", "0.0.0", "the release's `number`")
	out := flag.String("o", "dist", "the `folder` to write to")
	hosts := flag.String("hosts", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64", "what to build for")
	flag.Parse()
	if err := release(*version, *out, strings.Split(*hosts, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, hosts []string) error {
	if !regexp.MustCompile(`^\d[\da-zA-Z.+~-]*$`).MatchString(version) {
		return fmt.Errorf("%q is not a version such as 1.0.0", version)
	}
	manual, err := readManual(os.DirFS("."))
	if err != nil {
		return err
	}
	completions, err := makeCompletions()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	for _, host := range hosts {
		goos, goarch, _ := strings.Cut(host, "/")
		binary, err := build(version, goos, goarch)
		if err != nil {
			return fmt.Errorf("%s: %w", host, err)
		}
		licences, err := readLicences(binary)
		if err != nil {
			return fmt.Errorf("%s: %w", host, err)
		}
		packages, err := pack(version, goos, goarch, binary, append(slices.Clip(manual), licences), completions)
		if err != nil {
			return err
		}
		for _, p := range packages {
			path := filepath.Join(out, p.name)
			if err := os.WriteFile(path, p.data, 0o666); err != nil {
				return err
			}
			fmt.Println(path)
		}
	}
	return nil
}

// readManual returns the pages and their pictures, without the test that lies among them.
func readManual(repository fs.FS) ([]file, error) {
	var pages []string
	err := fs.WalkDir(repository, "docs", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && slices.Contains([]string{".md", ".png", ".svg"}, filepath.Ext(name)) {
			pages = append(pages, name)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	var files []file
	for _, name := range append([]string{"README.md", "CONTRIBUTING.md"}, pages...) {
		data, err := fs.ReadFile(repository, name)
		if err != nil {
			return nil, err
		}
		files = append(files, file{name, 0o644, data})
	}
	return files, nil
}

func goCommand(env []string, args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Env = append(append(os.Environ(), "CGO_ENABLED=0"), env...)
	cmd.Stderr = os.Stderr
	return cmd
}

// makeCompletions returns the shells' completion scripts, named as under /usr/share.
func makeCompletions() ([]file, error) {
	var files []file
	for _, shell := range [][2]string{
		{"bash", "bash-completion/completions/amigo"},
		{"fish", "fish/vendor_completions.d/amigo.fish"},
		{"zsh", "zsh/vendor-completions/_amigo"},
	} {
		script, err := goCommand(nil, "run", "-trimpath", "./cmd/amigo", "completion", shell[0]).Output()
		if err != nil {
			return nil, err
		}
		files = append(files, file{shell[1], 0o644, script})
	}
	return files, nil
}

func build(version, goos, goarch string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "amigo-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "amigo")
	flags := "-s -w -X github.com/amigo-runtime/amigo/internal/cli.version=" + version
	env := []string{"GOOS=" + goos, "GOARCH=" + goarch}
	if err := goCommand(env, "build", "-trimpath", "-ldflags", flags, "-o", path, "./cmd/amigo").Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
