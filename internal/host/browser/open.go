package browser

import (
	"os"
	"os/exec"
	"runtime"
)

// Open tries to show an address in the user's browser, which $BROWSER may name.
// It does nothing if that is "none", or if there is no desktop to show it on.
func Open(address string) {
	var cmd *exec.Cmd
	switch chosen := os.Getenv("BROWSER"); {
	case chosen == "none":
		return
	case chosen != "":
		cmd = exec.Command(chosen, address)
	case runtime.GOOS == "darwin":
		cmd = exec.Command("open", address)
	case runtime.GOOS == "windows":
		cmd = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "":
		cmd = exec.Command("xdg-open", address)
	default:
		return
	}
	detach(cmd)
	go cmd.Run() //nolint:errcheck // the user has been told the address
}
