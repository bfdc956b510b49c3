package jit

import (
	"bytes"
	"encoding/xml"
	"errors"
)

// On macOS, a process whose code signature is enforced may still make a page
// executable. It is killed when it runs it. So the question has to be asked first.

// The bits of a process's code signing status, from the kernel's cs_blobs.h.
const (
	csEnforcement = 0x00001000
	csRuntime     = 0x00010000 // the hardened runtime
)

// The second entitlement includes the first. com.apple.security.cs.allow-jit is
// not enough: it covers only a MAP_JIT mapping, which on Apple silicon is made
// writable by thread and not by page.
const (
	allowUnsigned     = "com.apple.security.cs.allow-unsigned-executable-memory"
	disableProtection = "com.apple.security.cs.disable-executable-page-protection"
)

// checkSigning returns why a process with this status and this property list of
// entitlements must not run generated code, or nil.
func checkSigning(status uint32, entitlements []byte) error {
	switch {
	case status&csRuntime != 0:
		if !entitled(entitlements, allowUnsigned) && !entitled(entitlements, disableProtection) {
			return errors.New("the hardened runtime needs the entitlement " + allowUnsigned)
		}
	case status&csEnforcement != 0:
		return errors.New("only signed code may run")
	}
	return nil
}

func entitled(entitlements []byte, name string) bool {
	var list struct {
		Dict struct {
			Items []struct {
				XMLName xml.Name
				Text    string `xml:",chardata"`
			} `xml:",any"`
		} `xml:"dict"`
	}
	if xml.NewDecoder(bytes.NewReader(entitlements)).Decode(&list) != nil {
		return false
	}
	for items := list.Dict.Items; len(items) >= 2; items = items[2:] {
		if items[0].Text == name {
			return items[1].XMLName.Local == "true"
		}
	}
	return false
}
