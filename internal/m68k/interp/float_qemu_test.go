package interp_test

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

// floatProgram is code that stores its results through (a0)+.
type floatProgram struct {
	code    []byte
	results []floatResult
	size    uint32
}

type floatResult struct {
	what  string
	size  int
	slack int64 // in units of the last place
}

func (p *floatProgram) emit(values ...any) {
	for _, value := range values {
		if word, ok := value.(int); ok {
			value = uint16(word)
		}
		p.code, _ = binary.Append(p.code, binary.BigEndian, value)
	}
}

func (p *floatProgram) setControl(fpcr uint32) { p.emit(0xf23c, 0x9000, fpcr) }

// apply emits op.x #x,fp0.
func (p *floatProgram) apply(op fpu.Op, x fpu.Extended) {
	p.emit(0xf23c, 0x4800|int(op), x.SignExp, 0, x.Mant)
}

func (p *floatProgram) expect(result floatResult) {
	p.results = append(p.results, result)
	p.size += uint32(result.size)
}

// store emits fmove fp0,(a0)+.
func (p *floatProgram) store(format fpu.Format, slack int64, what string) {
	p.emit(0xf218, 0x6000|int(format)<<10)
	p.expect(floatResult{what, format.Size(), slack})
}

// onQEMU runs the program as a Linux executable that prints the results.
func (p *floatProgram) onQEMU(t *testing.T) []byte {
	qemu := testenv.Tool(t, "qemu-m68k")
	const headers = 52 + 32
	var body, file floatProgram
	body.emit(0x41f9, uint32(floatData), p.code)
	body.emit(0x7004, 0x7201, 0x243c, uint32(floatData), 0x263c, p.size, 0x4e40) // write
	body.emit(0x7001, 0x7200, 0x4e40)                                            // exit
	file.emit(elf.Header32{
		Ident: [16]byte{0x7f, 'E', 'L', 'F', byte(elf.ELFCLASS32), byte(elf.ELFDATA2MSB), 1},
		Type:  uint16(elf.ET_EXEC), Machine: uint16(elf.EM_68K), Version: 1,
		Entry: floatCode + headers, Phoff: 52, Ehsize: 52, Phentsize: 32, Phnum: 1,
	}, elf.Prog32{
		Type: uint32(elf.PT_LOAD), Vaddr: floatCode, Filesz: uint32(headers + len(body.code)),
		Memsz: floatData + p.size, Flags: uint32(elf.PF_R | elf.PF_W | elf.PF_X), Align: 0x2000,
	}, body.code)

	path := filepath.Join(t.TempDir(), "float")
	if err := os.WriteFile(path, file.code, 0o700); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), qemu, "-cpu", "m68040", path).Output()
	if err != nil || len(out) != int(p.size) {
		t.Fatalf("qemu printed %d of %d bytes: %v", len(out), p.size, err)
	}
	return out
}

func (p *floatProgram) compare(t *testing.T) {
	theirs := bytes.NewBuffer(p.onQEMU(t))
	c, vector := runFloat(t, m68k.M68040, p.code)
	if vector != 0 {
		t.Fatalf("exception %d", vector)
	}
	ours, failures := bytes.NewBuffer(c.Space.Bytes(floatData, p.size)), 0
	for _, result := range p.results {
		got, want := ours.Next(result.size), theirs.Next(result.size)
		if bytes.Equal(got, want) || result.slack != 0 && distance(got, want).CmpAbs(big.NewInt(result.slack)) <= 0 {
			continue
		}
		t.Errorf("%s: %x, qemu has %x", result.what, got, want)
		failures++
		if failures == 10 {
			break
		}
	}
	t.Logf("%d results", len(p.results))
}

// distance counts the extended values between two normalized ones.
func distance(a, b []byte) *big.Int {
	ordinal := func(data []byte) *big.Int {
		x := fpu.FromBytes(data)
		n := big.NewInt(int64(x.SignExp))
		return n.Lsh(n, 63).Add(n, new(big.Int).SetUint64(x.Mant&math.MaxInt64))
	}
	return new(big.Int).Sub(ordinal(a), ordinal(b))
}

// randomFloat returns a value with an exponent from low to high.
func randomFloat(r *rand.Rand, low, high int) fpu.Extended {
	mant := r.Uint64() << (r.IntN(2) * r.IntN(64))
	return fpu.Extended{Mant: mant | 1<<63, SignExp: uint16(r.IntN(2)<<15 | (16383 + low + r.IntN(high-low+1)))}
}

func TestFloatArithmeticAgreesWithQEMU(t *testing.T) {
	var p floatProgram
	r := rand.New(rand.NewPCG(1, 2))
	for _, op := range []fpu.Op{
		fpu.Move, fpu.Abs, fpu.Neg, fpu.Sqrt, fpu.Add, fpu.Sub, fpu.Mul, fpu.Div, fpu.SglMul, fpu.SglDiv,
		fpu.Int, fpu.IntRZ, fpu.GetExp, fpu.GetMan, fpu.Mod, fpu.Rem, fpu.Scale,
		fpu.SMove, fpu.SAbs, fpu.SNeg, fpu.SSqrt, fpu.SAdd, fpu.SSub, fpu.SMul, fpu.SDiv,
		fpu.DMove, fpu.DAbs, fpu.DNeg, fpu.DSqrt, fpu.DAdd, fpu.DSub, fpu.DMul, fpu.DDiv,
	} {
		for range 120 {
			x, y, fpcr := randomFloat(r, -40, 40), randomFloat(r, -5, 5), uint32(r.IntN(12)<<4)
			if op == fpu.Move || op == fpu.GetMan || op == fpu.Scale {
				fpcr &= 0x30 // qemu 7.2 ignores the precision here, and the chip does not
			}
			p.setControl(0)
			p.apply(fpu.Move, x)
			p.setControl(fpcr)
			p.apply(op, y)
			p.store(fpu.FormatExtended, 0, fmt.Sprintf("FPCR %02x: %v %v %v", fpcr, x, op, y))
		}
	}
	p.compare(t)
}

func TestFloatConversionsAgreeWithQEMU(t *testing.T) {
	var p floatProgram
	r := rand.New(rand.NewPCG(3, 4))
	for format, exponents := range map[fpu.Format][2]int{
		fpu.FormatByte: {-2, 5}, fpu.FormatWord: {-2, 13}, fpu.FormatLong: {-2, 34},
		fpu.FormatSingle: {-155, 130}, fpu.FormatDouble: {-1080, 1030},
	} {
		for range 200 {
			x, fpcr := randomFloat(r, exponents[0], exponents[1]), uint32(r.IntN(4)<<4)
			what := fmt.Sprintf("FPCR %02x: fmove.%v of %v", fpcr, format, x)
			p.setControl(fpcr)
			p.apply(fpu.Move, x)
			p.store(format, 0, what)
			p.emit(0xf228, 0x4000|int(format)<<10, -format.Size())
			p.store(fpu.FormatDouble, 0, what+" and back")
		}
	}
	p.setControl(0)
	for _, offset := range []int{0x00, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x30, 0x31, 0x32, 0x33, 0x37, 0x38, 0x3b, 0x3f} {
		p.emit(0xf200, 0x5c00|offset)
		p.store(fpu.FormatExtended, 0, fmt.Sprintf("fmovecr #%#x", offset))
	}
	p.compare(t)
}

func TestFloatConditionsAgreeWithQEMU(t *testing.T) {
	var p floatProgram
	values := []float64{-2, math.Copysign(0, -1), 0, 1, math.Inf(1), math.NaN()}
	for _, x := range values {
		for _, y := range values {
			p.apply(fpu.Move, fpu.FromFloat64(x))
			p.apply(fpu.Cmp, fpu.FromFloat64(y))
			for condition := range fpu.Condition(32) {
				p.emit(0xf258, int(condition))
				p.expect(floatResult{what: fmt.Sprint(x, " ", condition, " ", y), size: 1})
			}
		}
	}
	p.compare(t)
}

// qemu uses the algorithms of Motorola's 68040 package, which are good to a few
// units in the last place. Package fpu's own tests are stricter.
func TestFloatFunctionsAgreeWithQEMU(t *testing.T) {
	var p floatProgram
	r := rand.New(rand.NewPCG(5, 6))
	for _, op := range []fpu.Op{
		fpu.Sin, fpu.Cos, fpu.Tan, fpu.Asin, fpu.Acos, fpu.Atan, fpu.Sinh, fpu.Cosh, fpu.Tanh, fpu.Atanh,
		fpu.EtoX, fpu.EtoXM1, fpu.TwoToX, fpu.TenToX, fpu.LogN, fpu.LogNP1, fpu.Log2, fpu.Log10,
	} {
		for range 50 {
			x := randomFloat(r, -6, 2)
			p.apply(op, x)
			p.store(fpu.FormatExtended, 8, fmt.Sprint(op, " ", x))
		}
	}
	p.compare(t)
}
