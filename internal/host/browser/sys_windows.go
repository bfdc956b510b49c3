package browser

import (
	"errors"
	"os/exec"
	"syscall"
)

// detach has nothing to do: the browser is not a child of the command.
func detach(*exec.Cmd) {}

// readRandom fills secret from the host's secure generator.
func readRandom(secret []byte) error {
	var provider syscall.Handle
	if err := syscall.CryptAcquireContext(&provider, nil, nil, syscall.PROV_RSA_FULL, syscall.CRYPT_VERIFYCONTEXT|syscall.CRYPT_SILENT); err != nil {
		return err
	}
	err := syscall.CryptGenRandom(provider, uint32(len(secret)), &secret[0])
	return errors.Join(err, syscall.CryptReleaseContext(provider, 0))
}
