package m68k_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const origin = 0x1000

// The encodings are those of the GNU assembler.
var listing = []struct {
	since      m68k.Model
	code, text string
}{
	{m68k.M68000, "70ff", "moveq #-1,d0"},
	{m68k.M68000, "2f3c 16c0 4e75", "move.l #$16c04e75,-(sp)"},
	{m68k.M68000, "2c78 0004", "movea.l $4.w,a6"},
	{m68k.M68000, "4eae fdd8", "jsr -$228(a6)"},
	{m68k.M68000, "41fa 00fe", "lea target(pc),a0"},
	{m68k.M68000, "6100 00fe", "bsr.w target"},
	{m68k.M68000, "66fe", "bne.s $1000"},
	{m68k.M68000, "51c9 fffe", "dbra d1,$1000"},
	{m68k.M68000, "48e7 3f22", "movem.l d2-d7/a2/a6,-(sp)"},
	{m68k.M68000, "4cdf 44fc", "movem.l (sp)+,d2-d7/a2/a6"},
	{m68k.M68000, "4e55 fff8", "link.w a5,#-8"},
	{m68k.M68000, "1030 10fc", "move.b -4(a0,d1.w),d0"},
	{m68k.M68000, "5888", "addq.l #4,a0"},
	{m68k.M68000, "0c40 0020", "cmpi.w #$20,d0"},
	{m68k.M68000, "b308", "cmpm.b (a0)+,(a1)+"},
	{m68k.M68000, "e1d0", "asl.w (a0)"},
	{m68k.M68000, "e2b0", "roxr.l d1,d0"},
	{m68k.M68000, "0839 0006 00bf e001", "btst #6,$bfe001"},
	{m68k.M68000, "003c 0001", "ori.b #1,ccr"},
	{m68k.M68000, "01c8 0002", "movep.l d0,2(a0)"},
	{m68k.M68000, "57c0", "seq d0"},
	{m68k.M68000, "a123", "dc.w $a123"},
	{m68k.M68010, "4e7a 8801", "movec vbr,a0"},
	{m68k.M68010, "4e74 0008", "rtd #8"},
	{m68k.M68010, "42c0", "move.w ccr,d0"},
	{m68k.M68010, "0e90 1800", "moves.l d1,(a0)"},
	{m68k.M68020, "49c0", "extb.l d0"},
	{m68k.M68020, "4c01 0c02", "muls.l d1,d2:d0"},
	{m68k.M68020, "4c41 0002", "divul.l d1,d2:d0"},
	{m68k.M68020, "e9d0 1108", "bfextu (a0){4:8},d1"},
	{m68k.M68020, "efc0 18a3", "bfins d1,d0{d2:d3}"},
	{m68k.M68020, "0ed0 0040", "cas.l d0,d1,(a0)"},
	{m68k.M68020, "0efc 8080 90c1", "cas2.l d0:d1,d2:d3,(a0):(a1)"},
	{m68k.M68020, "02d0 1800", "chk2.w (a0),d1"},
	{m68k.M68020, "8340 0000", "pack d0,d1,#0"},
	{m68k.M68020, "57fc", "trapeq"},
	{m68k.M68020, "4ab0 1d26 0010 0004", "tst.l ([$10,a0],d1.l*4,4)"},
	{m68k.M68020, "4ab0 1db0 0000 1100", "tst.l (target,d1.l*4)"},
	{m68k.M68020, "f200 0422", "fadd.x fp1,fp0"},
	{m68k.M68020, "f23c 5400 3ff0 0000 0000 0000", "fmove.d #$3ff0000000000000,fp0"},
	{m68k.M68020, "f227 e00c", "fmovem.x fp2-fp3,-(sp)"},
	{m68k.M68020, "f21f d030", "fmovem.x (sp)+,fp2-fp3"},
	{m68k.M68020, "f200 9000", "fmove.l d0,fpcr"},
	{m68k.M68020, "f292 00fe", "fbgt.w target"},
	{m68k.M68020, "f280 0000", "fnop"},
	{m68k.M68040, "f620 9000", "move16 (a0)+,(a1)+"},
	{m68k.M68040, "f4f8", "cpusha bc"},
}

func TestDisassemble(t *testing.T) {
	space := cputest.NewCPU(t, m68k.M68040).Space
	name := func(addr uint32) string { return map[uint32]string{origin + 0x100: "target"}[addr] }
	for _, line := range listing {
		code, err := hex.DecodeString(strings.ReplaceAll(line.code, " ", ""))
		if err != nil {
			t.Fatal(err)
		}
		space.Write(origin, code)
		for _, model := range []m68k.Model{m68k.M68000, m68k.M68010, m68k.M68020, m68k.M68030, m68k.M68040} {
			text, length := m68k.Disassemble(space, origin, model, name)
			text = strings.Join(strings.Fields(text), " ")
			if same := text == line.text && int(length) == len(code); same != (model >= line.since) {
				t.Errorf("%s on the %d is %q, %d bytes; want %q from the %d on", line.code, model, text, length, line.text, line.since)
			}
		}
	}
}

// The 68000 is known to have 45,815 operation words, ILLEGAL aside.
func TestTheWholeOf68000(t *testing.T) {
	space, count := cputest.NewCPU(t, m68k.M68000).Space, 0
	for word := range 1 << 16 {
		space.SetWord(origin, uint16(word))
		if op := m68k.Decode(space, origin, m68k.M68000).Op; op > m68k.LineF && op != m68k.ILLEGAL {
			count++
		}
	}
	if count != 45815 {
		t.Errorf("%d words begin an instruction", count)
	}
}

func FuzzDisassemble(f *testing.F) {
	space := cputest.NewCPU(f, m68k.M68040).Space
	for _, line := range listing {
		code, _ := hex.DecodeString(strings.ReplaceAll(line.code, " ", ""))
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code []byte) {
		window := space.Writable(mem.Addr(origin), m68k.MaxLen)
		clear(window[copy(window, code):])
		if text, length := m68k.Disassemble(space, origin, m68k.M68040, nil); text == "" || length < 2 || length > m68k.MaxLen || length%2 != 0 {
			t.Errorf("%x is %q, %d bytes", window, text, length)
		}
	})
}
