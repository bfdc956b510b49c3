package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"
)

// stamp dates every member, so that one commit always gives the same bytes.
func stamp() time.Time { return time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC) }

// pack returns the packages for one host.
func pack(version, goos, goarch string, binary []byte, manual, completions []file) ([]file, error) {
	stem := fmt.Sprintf("amigo-%s-%s-%s", version, goos, goarch)
	if goos == "windows" {
		data, err := zipOf(under(stem, append([]file{{"amigo.exe", 0o755, binary}}, manual...)))
		return []file{{name: stem + ".zip", data: data}}, err
	}
	program := []file{{"amigo", 0o755, binary}}
	data, err := tarOf(under(stem, slices.Concat(program, manual, under("share", completions))))
	packages := []file{{name: stem + ".tar.gz", data: data}}
	if err != nil || goos != "linux" {
		return packages, err
	}
	deb, err := debOf(version, goarch, binary, manual, completions)
	return append(packages, deb), err
}

func under(dir string, files []file) []file {
	moved := slices.Clone(files)
	for i := range moved {
		moved[i].name = path.Join(dir, moved[i].name)
	}
	return moved
}

func zipOf(files []file) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, f := range files {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: stamp()})
		if err == nil {
			_, err = w.Write(f.data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

// tarOf lists each folder before its contents, as dpkg needs.
func tarOf(files []file) ([]byte, error) {
	var out bytes.Buffer
	packed := gzip.NewWriter(&out)
	archive := tar.NewWriter(packed)
	var errs []error
	listed := map[string]bool{}
	for _, f := range files {
		dir := ""
		for part := range strings.SplitSeq(path.Dir(f.name), "/") {
			dir += part + "/"
			if !listed[dir] {
				listed[dir] = true
				errs = append(errs, archive.WriteHeader(&tar.Header{Name: dir, Typeflag: tar.TypeDir, Mode: 0o755, ModTime: stamp()}))
			}
		}
		errs = append(errs, archive.WriteHeader(&tar.Header{Name: f.name, Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: stamp()}))
		_, err := archive.Write(f.data)
		errs = append(errs, err)
	}
	err := errors.Join(append(errs, archive.Close(), packed.Close())...)
	return out.Bytes(), err
}
