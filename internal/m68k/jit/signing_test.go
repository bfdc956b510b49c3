package jit

import "testing"

func TestSigningDecidesWhetherCodeMayRun(t *testing.T) {
	const (
		linkerSigned = 0x22020203
		hardened     = 0x22011311
		unsigned     = "<key>" + allowUnsigned + "</key>\n\t"
		jit          = "<key>com.apple.security.cs.allow-jit</key><true/>"
	)
	for _, c := range []struct {
		name   string
		status uint32
		dict   string
		want   bool
	}{
		{"not signed", 0, "", true},
		{"as Go links it", linkerSigned, "", true},
		{"hardened", hardened, "", false},
		{"only MAP_JIT allowed", hardened, jit, false},
		{"entitled", hardened, jit + unsigned + "<true/>", true},
		{"all protection off", hardened, "<key>" + disableProtection + "</key><true></true>", true},
		{"denied", hardened, unsigned + "<false/>" + jit, false},
		{"commented out", hardened, "<!--" + unsigned + "<true/>-->", false},
		{"in another entitlement", hardened, "<key>x</key><dict>" + unsigned + "<true/></dict>", false},
		{"damaged", hardened, unsigned + "<true>", false},
		{"enforced without the runtime", linkerSigned | csEnforcement, unsigned + "<true/>", false},
	} {
		var list []byte
		if c.dict != "" {
			// The kernel's buffer has zeros after the list.
			list = []byte(`<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE plist><plist version="1.0"><dict>` + c.dict + "</dict></plist>\x00\x00")
		}
		if err := checkSigning(c.status, list); (err == nil) != c.want {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}
