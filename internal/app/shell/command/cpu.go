package command

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// cpu has no MMU to set up, so FASTROM and TRAP change nothing.
func (c *call) cpu() result {
	cache := c.setCaches()
	attention := c.exec.Base().In(c.mem).AttnFlags.Get()
	model, fpu := "68000", ""
	for i, name := range [...]string{"68010", "68020", "68030", "68040", "68881", "68882"} {
		if attention&(1<<i) != 0 && i <= abi.AFB_68040 {
			model = name
		} else if attention&(1<<i) != 0 {
			fpu = " " + name
		}
	}
	state := func(cacheBit, burstBit uint32) string {
		text := "NoCache NoBurst"
		if cache&cacheBit != 0 {
			text = text[2:]
		}
		if cache&burstBit != 0 {
			text = strings.Replace(text, "NoBurst", "Burst", 1)
		}
		return text
	}
	c.printf("System: %s%s (INST: %s)", model, fpu, state(abi.CACRF_EnableI, abi.CACRF_IBE))
	if attention&abi.AFF_68030 != 0 {
		c.printf(" (DATA: %s)", state(abi.CACRF_EnableD, abi.CACRF_DBE))
	}
	c.print("\n")

	present := true
	switch check := strings.ToUpper(c.args.String("CHECK")); check {
	case "":
	case "68010", "68020", "68030", "68040":
		present = model >= check
	case "68881", "68882":
		present = fpu >= " "+check
	case "FPU":
		present = attention&(abi.AFF_68881|abi.AFF_FPU40) != 0
	case "MMU", "68851":
		present = false
	default:
		return c.complain(abi.RETURN_FAIL, "CHECK takes 68010, 68020, 68030, 68040, 68881, 68882, FPU or MMU")
	}
	if !present {
		return result{code: abi.RETURN_WARN}
	}
	return result{}
}

// setCaches applies the switches of CPU, and returns the state of the caches.
func (c *call) setCaches() uint32 {
	for _, option := range [...]struct {
		keyword string
		bits    uint32
	}{
		{"CACHE", abi.CACRF_EnableI | abi.CACRF_EnableD}, {"BURST", abi.CACRF_IBE | abi.CACRF_DBE},
		{"INSTCACHE", abi.CACRF_EnableI}, {"INSTBURST", abi.CACRF_IBE},
		{"DATACACHE", abi.CACRF_EnableD}, {"DATABURST", abi.CACRF_DBE},
		{"COPYBACK", abi.CACRF_CopyBack}, {"EXTERNALCACHE", abi.CACRF_EnableE},
	} {
		if c.args.Bool("NO" + option.keyword) {
			c.exec.CacheControl(0, option.bits)
		} else if c.args.Bool(option.keyword) {
			c.exec.CacheControl(option.bits, option.bits)
		}
	}
	return c.exec.CacheControl(0, 0)
}
