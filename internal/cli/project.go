package cli

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/project"
	"github.com/amigo-runtime/amigo/internal/system"
)

// findProject returns the file that --project names, or else the nearest amigo.toml,
// or "" if there is to be none.
func findProject(given string) (string, error) {
	if given == "none" {
		return "", nil
	}
	if given != "" {
		return given, nil
	}
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return project.Find(dir)
}

func useProject(name string, c *system.Config) error {
	file, err := project.Read(name)
	if err != nil {
		return err
	}
	if err := applyProject(file, c); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// applyProject fills in what the command line has left open. A volume or assign
// given there hides the file's of that name.
func applyProject(file *project.File, c *system.Config) error {
	given := func(name string) bool {
		return slices.ContainsFunc(c.Volumes, func(v config.Volume) bool { return strings.EqualFold(v.Name, name) }) ||
			slices.ContainsFunc(c.Assigns, func(a config.Assign) bool { return strings.EqualFold(a.Name, name) })
	}
	var volumes []config.Volume
	for _, entry := range file.Volumes {
		if path, readOnly := strings.CutSuffix(entry.Value, ",ro"); !given(entry.Name) {
			volumes = append(volumes, config.Volume{Name: entry.Name, Path: path, ReadOnly: readOnly})
		}
	}
	var assigns []config.Assign
	for _, entry := range file.Assigns {
		if !given(entry.Name) {
			assigns = append(assigns, config.Assign{Name: entry.Name, Path: entry.Value})
		}
	}
	var env []string
	for _, entry := range file.Variables {
		env = append(env, entry.Name+"="+entry.Value)
	}
	c.Volumes = append(c.Volumes, volumes...)
	c.Assigns = project.InOrderOfUse(append(assigns, c.Assigns...), func(a config.Assign) (string, string) { return a.Name, a.Path })
	c.Shell.Path = append(c.Shell.Path, file.Path...)
	c.Shell.Env = append(env, c.Shell.Env...)

	cpu, err := strconv.Atoi(cmp.Or(file.CPU, "0"))
	if err != nil {
		return fmt.Errorf("cpu: %q is not a model such as 68020", file.CPU)
	}
	c.Machine.CPU = cmp.Or(c.Machine.CPU, cpu)
	return cmp.Or(defaultSize(&c.Machine.Memory, "memory", file.Memory), defaultSize(&c.Machine.Stack, "stack", file.Stack))
}

func defaultSize(setting *int64, key, text string) error {
	if text == "" {
		return nil
	}
	var bytes size
	if err := bytes.Set(text); err != nil {
		return fmt.Errorf("%s: %q is %w", key, text, err)
	}
	*setting = cmp.Or(*setting, int64(bytes))
	return nil
}
