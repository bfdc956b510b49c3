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
	installed := slices.Concat(under("usr/bin", program), under("usr/share/doc/amigo", manual), under("usr/share", completions))
	data, err = debOf(version, goarch, installed)
	return append(packages, file{name: fmt.Sprintf("amigo_%s_%s.deb", version, goarch), data: data}), err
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
			if dir += part + "/"; !listed[dir] {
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

const debControl = `Package: amigo
Version: %s
Architecture: %s
Maintainer: The amigo authors
Section: otherosfs
Priority: optional
Suggests: gcc-m68k-linux-gnu, gdb-multiarch
Description: runs 68k AmigaOS programs with no ROM and no set-up
`

// debOf makes a Debian package, which is an ar archive of three members.
func debOf(version, arch string, files []file) ([]byte, error) {
	control, controlErr := tarOf([]file{{"control", 0o644, fmt.Appendf(nil, debControl, version, arch)}})
	data, dataErr := tarOf(files)
	out := []byte("!<arch>\n")
	for _, member := range []file{{name: "debian-binary", data: []byte("2.0\n")}, {name: "control.tar.gz", data: control}, {name: "data.tar.gz", data: data}} {
		out = fmt.Appendf(out, "%-16s%-12d%-6d%-6d%-8o%-10d`\n%s", member.name, stamp().Unix(), 0, 0, 0o644, len(member.data), member.data)
		if len(out)%2 != 0 {
			out = append(out, '\n')
		}
	}
	return out, errors.Join(controlErr, dataErr)
}
