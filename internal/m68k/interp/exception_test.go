package interp_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func TestExceptionFrames(t *testing.T) {
	for _, c := range []struct {
		name  string
		model m68k.Model
		sr    uint16
		code  []uint16
		frame string // the supervisor stack, from the top; the code is at $c5a000
	}{
		{"trap", m68k.M68000, 0, []uint16{0x4e43}, "000000c5a002"},
		{"trap with a format", m68k.M68010, 0, []uint16{0x4e43}, "000000c5a002008c"},
		{"later instruction", m68k.M68000, 0, []uint16{0x49c0}, "000000c5a000"},
		{"no FPU", m68k.M68010, 0, []uint16{0xf200, 0x0422}, "000000c5a000002c"},
		{"move from SR", m68k.M68020, 0, []uint16{0x40c0}, "000000c5a0000020"},
		{"division by zero", m68k.M68020, 0, []uint16{0x4c40, 0x1001}, "000400c5a004201400c5a000"},
		{"trapv", m68k.M68020, 2, []uint16{0x4e76}, "000200c5a002201c00c5a000"},
		{"trapeq.w", m68k.M68040, 4, []uint16{0x57fa, 0x1234}, "000400c5a004201c00c5a000"},
		{"trace", m68k.M68020, m68k.SRTrace, []uint16{0x4e71}, "800000c5a002202400c5a000"},
		{"trace of flow", m68k.M68020, m68k.SRTraceFlow, []uint16{0x4e71, 0x6002}, "400000c5a006202400c5a002"},
		{"odd write", m68k.M68000, 0, []uint16{0x31c0, 0x0101}, "00010000010131c0000400c5a000"},
		{"odd jump", m68k.M68040, 0, []uint16{0x4ef8, 0x0101}, "000000000101200c00000101"},
		// move.w #$f000,-(sp); subq.w #6,sp; rte
		{"format error", m68k.M68020, m68k.SRSupervisor, []uint16{0x3f3c, 0xf000, 0x5d4f, 0x4e73}, "200800c5a0060038000000000000f000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			cpu := cputest.NewCPU(t, c.model)
			cputest.Prepare(cpu, c.code)
			top := cpu.ISP
			cpu.SetSR(c.sr)
			if stop := interp.New(cpu).Run(); stop != m68k.AtGate || cpu.PC != cputest.OnTrap || !cpu.Supervisor() || cpu.Tracing() {
				t.Fatalf("stopped for reason %d at %x with SR %x", stop, cpu.PC, cpu.SR())
			}
			if got := fmt.Sprintf("%x", cpu.Space.Bytes(mem.Addr(cpu.A[7]), top-cpu.A[7])); got != c.frame {
				t.Errorf("frame = %s, want %s", got, c.frame)
			}
		})
	}
}

func TestReturnFromEachFrame(t *testing.T) {
	for _, model := range []m68k.Model{m68k.M68000, m68k.M68010, m68k.M68020, m68k.M68040} {
		cpu := cputest.NewCPU(t, model)
		cputest.Prepare(cpu, []uint16{0x80c1, 0x4ef9, cputest.Exit >> 16, 0, 0x4e73}) // divu d1,d0; jmp Exit; rte
		cpu.Space.SetLong(mem.Addr(cpu.VBR+4*uint32(m68k.VectorZeroDivide)), cputest.Code+8)
		top := cpu.ISP
		interp.New(cpu).Run()
		if cpu.PC != cputest.Exit || cpu.Supervisor() || cpu.ISP != top || cpu.A[7] != cputest.Stack {
			t.Errorf("%d: pc %x, sr %x, isp %x, sp %x", model, cpu.PC, cpu.SR(), cpu.ISP, cpu.A[7])
		}
	}
}

func TestDoubleFaultHalts(t *testing.T) {
	cpu := cputest.NewCPU(t, m68k.M68020)
	cputest.Prepare(cpu, []uint16{0x4ef8, 0x0101})
	cpu.Space.SetLong(mem.Addr(cpu.VBR+4*uint32(m68k.VectorAddressError)), 0x103)
	if stop := interp.New(cpu).Run(); stop != m68k.Halted {
		t.Errorf("stopped for reason %d", stop)
	}
}

// These are the instructions that neither the vectors nor qemu vouch for.
func TestOtherInstructions(t *testing.T) {
	for _, c := range []struct {
		name   string
		model  m68k.Model
		code   []uint16
		d0     uint32
		wantD1 uint32
		flags  m68k.Flags
	}{
		{"tas d0; exg d0,d1", m68k.M68000, []uint16{0x4ac0, 0xc141}, 0x100, 0x180, m68k.FlagZ},
		{"pack d0,d1,#$cfd0", m68k.M68020, []uint16{0x8340, 0xcfd0}, 0x3432, 0x42, 0},
		{"unpk d0,d1,#$3030", m68k.M68020, []uint16{0x8380, 0x3030}, 0x42, 0x3432, 0},
		{"cmp2.b within -2 to 5", m68k.M68020, []uint16{0x6002, 0xfe05, 0x00fa, 0x0000, 0xfffa}, 0xff, 0, 0},
		{"cmp2.b on a bound", m68k.M68020, []uint16{0x6002, 0x10f0, 0x00fa, 0x0000, 0xfffa}, 0xf0, 0, m68k.FlagZ},
		{"cmp2.b outside", m68k.M68020, []uint16{0x6002, 0x10f0, 0x00fa, 0x0000, 0xfffa}, 0xf1, 0, m68k.FlagC},
		{"the 68020's CACR", m68k.M68020, []uint16{0x4e7b, 0x0002, 0x4e7a, 0x1002}, 0xffffffff, 3, 0},
		{"the 68030's CACR", m68k.M68030, []uint16{0x4e7b, 0x0002, 0x4e7a, 0x1002}, 0xffffffff, 0x3313, 0},
		{"the master stack", m68k.M68020, []uint16{0x4e7b, 0x0803, 0x007c, 0x1000, 0xc38f}, 0x5000, 0x5000, 0},
		{"moves.w both ways", m68k.M68010, []uint16{0x0e78, 0x0800, 0x3000, 0x0e78, 0x1000, 0x3000}, 0x18000, 0x8000, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			cpu := cputest.NewCPU(t, c.model)
			cputest.Prepare(cpu, append(c.code, 0x4ef9, cputest.Exit>>16, 0))
			cpu.SetSR(m68k.SRSupervisor)
			cpu.D[0] = c.d0
			interp.New(cpu).Run()
			if cpu.PC != cputest.Exit || cpu.D[1] != c.wantD1 || cpu.CCR() != c.flags {
				t.Errorf("pc %x, d1 %x, flags %x; want d1 %x, flags %x", cpu.PC, cpu.D[1], cpu.CCR(), c.wantD1, c.flags)
			}
		})
	}
}

func TestObserver(t *testing.T) {
	cpu := cputest.NewCPU(t, m68k.M68020)
	cputest.Prepare(cpu, []uint16{0x5278, 0x3000, 0x4ef9, cputest.Exit >> 16, 0}) // addq.w #1,$3000.w; jmp Exit
	var seen []string
	engine := interp.New(cpu)
	engine.Observe(interp.Observer{
		Instruction: func() { seen = append(seen, fmt.Sprintf("%x", cpu.PC)) },
		Access: func(addr mem.Addr, size m68k.Size, write bool, value uint32) {
			seen = append(seen, fmt.Sprintf("%x.%d %t %d", addr, size, write, value))
		},
	})
	engine.Run()
	if want := []string{"c5a000", "3000.2 false 0", "3000.2 true 1", "c5a004"}; !slices.Equal(seen, want) {
		t.Errorf("saw %q, want %q", seen, want)
	}
}
