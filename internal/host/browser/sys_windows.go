package browser

import "os/exec"

// detach has nothing to do: the browser is not a child of the command.
func detach(*exec.Cmd) {}
