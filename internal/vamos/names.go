package vamos

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/command"
	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/project"
	"github.com/amigo-runtime/amigo/internal/system"
)

// hostFolders are those that were made for one run only.
type hostFolders struct{ temporary []string }

func (h *hostFolders) removeTemporary() {
	for _, dir := range h.temporary {
		_ = os.RemoveAll(dir) // the run's own result matters more
	}
}

func enabled(list []string, name string) bool {
	return list == nil || slices.ContainsFunc(list, func(item string) bool { return strings.EqualFold(item, name) })
}

func (s *Settings) defines(name string) bool {
	return slices.ContainsFunc(slices.Concat(s.Volumes, s.Assigns), func(spec string) bool {
		own, _, _ := strings.Cut(spec, ":")
		return strings.EqualFold(own, name)
	})
}

// volumes returns the user's volumes and the default ones. RAM: is amigo's own,
// so that runs at the same time do not share it.
func (s *Settings) volumes(host *hostFolders) ([]config.Volume, error) {
	base := project.ExpandPath(cmp.Or(s.BaseDir, "~/.vamos/volumes"))
	var volumes []config.Volume
	for _, spec := range s.Volumes {
		volume, err := parseVolume(spec, base, host)
		if err != nil {
			return nil, fmt.Errorf("volume %s: %w", spec, err)
		}
		volumes = slices.DeleteFunc(volumes, func(v config.Volume) bool { return v.Name != "" && strings.EqualFold(v.Name, volume.Name) })
		volumes = append(volumes, volume)
	}
	if enabled(s.AutoVolumes, "root") && !s.defines("root") {
		dir, err := os.Getwd()
		if err != nil {
			return nil, err
		}
		volumes = append(volumes, config.Volume{Name: "root", Path: filepath.VolumeName(dir) + string(filepath.Separator)})
	}
	// Without a home to keep it in, the built-in SYS: will do.
	if dir := filepath.Join(base, "system"); !s.defines("sys") && !s.defines("system") && base[0] != '~' && os.MkdirAll(dir, 0o777) == nil {
		volumes = append(volumes, config.Volume{Name: "system", Path: dir})
	}
	return volumes, nil
}

// parseVolume reads "name:dir?option", and makes the folder if need be.
func parseVolume(spec, base string, host *hostFolders) (config.Volume, error) {
	text, option, _ := strings.Cut(spec, "?")
	name, dir, named := strings.Cut(text, ":")
	if info, err := os.Stat(text); !named && err == nil && !info.IsDir() {
		return config.Volume{Path: text}, nil // an image, which has its own name
	}
	if name == "" {
		return config.Volume{}, errors.New("it has no name")
	}
	volume := config.Volume{Name: name, Path: cmp.Or(project.ExpandPath(dir), filepath.Join(base, name))}
	option, _, _ = strings.Cut(option, "=")
	switch option {
	case "":
		return volume, nil
	case "create":
		return volume, os.MkdirAll(volume.Path, 0o777)
	case "temp":
		// Only a folder that this run has made is removed. One that has no
		// given place gets a name of its own, so that runs do not collide.
		err := os.MkdirAll(filepath.Dir(volume.Path), 0o777)
		if err == nil && dir == "" {
			volume.Path, err = os.MkdirTemp(base, name+"-")
		} else if err == nil {
			err = os.Mkdir(volume.Path, 0o777)
		}
		if err == nil {
			host.temporary = append(host.temporary, volume.Path)
		}
		return volume, err
	}
	return volume, fmt.Errorf("unknown option ?%s", option)
}

// An assign is one directory of an assign.
type assign struct {
	name, target string
	create       bool
}

// assigns returns the default assigns and the user's, each after those that it
// refers to.
func (s *Settings) assigns(d *dos.Library) ([]assign, error) {
	var all []assign
	if !s.defines("sys") && d.EntryNamed("system") != 0 {
		all = append(all, assign{"sys", "system:", false})
	}
	for _, name := range [...]string{"c", "s", "libs", "devs"} {
		if enabled(s.AutoAssigns, name) && !s.defines(name) {
			all = append(all, assign{name, "sys:" + name, true})
		}
	}
	for _, spec := range s.Assigns {
		text, option, _ := strings.Cut(latin1.Lossy(spec), "?")
		name, targets, ok := strings.Cut(text, ":")
		if !ok || name == "" {
			return nil, fmt.Errorf("assign %s: not NAME:AMIGAPATH", spec)
		}
		targets, appends := strings.CutPrefix(targets, "+")
		if !appends {
			all = slices.DeleteFunc(all, func(a assign) bool { return latin1.EqualFold(a.name, name) })
		}
		for target := range strings.SplitSeq(targets, "+") {
			all = append(all, assign{name, strings.TrimSpace(target), strings.HasPrefix(option, "create")})
		}
	}
	return project.InOrderOfUse(all, func(a assign) (string, string) { return a.name, a.target }), nil
}

// setUpNames makes the assigns, the command path and the current directory.
func (s *Settings) setUpNames(machine *system.System) error {
	d := machine.DOS
	assigns, err := s.assigns(d)
	if err != nil {
		return err
	}
	bound := map[string]bool{}
	for _, a := range assigns {
		if err := a.apply(d, bound); err != nil {
			return fmt.Errorf("cannot assign %s: to %s: %w", latin1.Decode(a.name), latin1.Decode(a.target), err)
		}
	}
	if bound["C"] {
		_ = assign{name: "C", target: d.Commands}.apply(d, bound) // the Shell looks there in any case
	}
	resolve := func(name string) string {
		if hostPath, ok := strings.CutPrefix(name, "::"); ok {
			if amiga, ok := machine.Volumes.AmigaPath(project.ExpandPath(hostPath)); ok {
				return amiga
			}
		}
		return latin1.Lossy(name)
	}
	if s.CurrentDir != "" {
		if err := d.ChangeDir(resolve(s.CurrentDir)); err != nil {
			return fmt.Errorf("cannot start in %s: %w", s.CurrentDir, err)
		}
	}
	for _, dir := range s.Path {
		if err := command.ChangePath(d, resolve(dir), false); err != nil && !errors.Is(err, dos.ErrObjectNotFound) {
			return fmt.Errorf("cannot put %s on the command path: %w", dir, err)
		}
	}
	return nil
}

// apply adds the directory to its assign. As in vamos it need not exist yet.
func (a assign) apply(d *dos.Library, bound map[string]bool) error {
	if a.create {
		_ = d.MakeDirs(a.target) // the volume may be read-only
	}
	key := latin1.Fold(a.name)
	lock, err := d.Lock(a.target, abi.SHARED_LOCK)
	switch missing := errors.Is(err, dos.ErrObjectNotFound) || errors.Is(err, dos.ErrDirNotFound); {
	case missing && bound[key]:
		return nil
	case missing:
		return d.AssignLate(a.name, a.target)
	case err != nil:
		return err
	case bound[key]:
		return d.AssignAdd(a.name, lock)
	}
	bound[key] = true
	return d.AssignLock(a.name, lock)
}
