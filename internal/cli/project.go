package cli

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo"
	"github.com/amigo-runtime/amigo/internal/project"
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

func useProject(name string, cmd *amigo.Cmd) error {
	file, err := project.Read(name)
	if err != nil {
		return err
	}
	if err := applyProject(file, cmd); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// applyProject fills in what the command line has left open. A volume or assign
// given there hides the file's of that name.
func applyProject(file *project.File, cmd *amigo.Cmd) error {
	given := func(name string) bool {
		return slices.ContainsFunc(cmd.Volumes, func(v amigo.Volume) bool { return strings.EqualFold(v.Name, name) }) ||
			slices.ContainsFunc(cmd.Assigns, func(a amigo.Assign) bool { return strings.EqualFold(a.Name, name) })
	}
	var volumes []amigo.Volume
	for _, entry := range file.Volumes {
		if path, readOnly := strings.CutSuffix(entry.Value, ",ro"); !given(entry.Name) {
			volumes = append(volumes, amigo.Volume{Name: entry.Name, Path: path, ReadOnly: readOnly})
		}
	}
	var assigns []amigo.Assign
	for _, entry := range file.Assigns {
		if !given(entry.Name) {
			assigns = append(assigns, amigo.Assign{Name: entry.Name, Path: entry.Value})
		}
	}
	var env []string
	for _, entry := range file.Variables {
		env = append(env, entry.Name+"="+entry.Value)
	}
	cmd.Volumes = append(cmd.Volumes, volumes...)
	cmd.Assigns = project.InOrderOfUse(append(assigns, cmd.Assigns...), func(a amigo.Assign) (string, string) { return a.Name, a.Path })
	cmd.Shell.Path = append(cmd.Shell.Path, file.Path...)
	cmd.Shell.Env = append(env, cmd.Shell.Env...)

	cpu, err := strconv.Atoi(cmp.Or(file.CPU, "0"))
	if err != nil {
		return fmt.Errorf("cpu: %q is not a model such as 68020", file.CPU)
	}
	cmd.Machine.CPU = cmp.Or(cmd.Machine.CPU, cpu)
	return cmp.Or(defaultSize(&cmd.Machine.Memory, "memory", file.Memory), defaultSize(&cmd.Machine.Stack, "stack", file.Stack))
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
