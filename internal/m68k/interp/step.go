package interp

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// A handler executes a step and returns the one to execute next.
type handler func(m *Interpreter, s *step) *step

// step is the instruction at one address, ready to run.
type step struct {
	// The step is current if *code&codeMask == codeBits. One that has not been
	// decoded, or is longer than eight bytes, never passes that test.
	code               *[8]byte
	codeMask, codeBits uint64

	run          handler
	next, target *step
	src, dst     operand
	mask         uint32 // the bits of a register that the operation covers
	quick        quickForm
	loads        bool  // a quick form with its source in memory
	shift        uint8 // 32 less the operation's width

	pc     uint32
	visits uint32 // how often it has been jumped to
	m68k.Inst

	words   *[m68k.MaxLen]byte // a copy of a long instruction
	sibling *step              // the next in the cache's bucket
}

func (s *step) suspect() bool {
	return binary.LittleEndian.Uint64(s.code[:])&s.codeMask != s.codeBits
}

// end returns the address of the following instruction.
func (s *step) end() uint32 { return s.pc + uint32(s.Len) }

// refresh makes a suspect step agree with memory.
func (m *Interpreter) refresh(s *step) {
	code := (*[m68k.MaxLen]byte)(m.at(s.pc))
	if s.Len > 8 && string(code[:s.Len]) == string(s.words[:s.Len]) {
		return
	}
	s.code, s.codeMask, s.codeBits = (*[8]byte)(code[:]), 0, 0
	s.quick, s.loads, s.src.cell = notQuick, false, &m.zero
	switch {
	case m.atGate(s.pc):
		s.run = gate
		return
	case s.pc&1 != 0:
		s.run = oddFetch
		return
	}
	s.Inst = m68k.Decode(m.cpu.Space, s.pc, m.cpu.Model)
	if s.Len <= 8 {
		s.codeMask = ^uint64(0) >> (64 - 8*s.Len)
		s.codeBits = binary.LittleEndian.Uint64(code[:]) & s.codeMask
	} else {
		if s.words == nil {
			s.words = new([m68k.MaxLen]byte)
		}
		*s.words, s.codeBits = *code, 1
	}
	m.prepare(s)
}

// prepare works out all that is the same each time the instruction runs.
func (m *Interpreter) prepare(s *step) {
	size := min(s.Size, m68k.Long)
	s.mask, s.shift = size.Mask(), uint8(32-size.Bits())&31
	m.bind(&s.src, &s.Src, s.Size)
	m.bind(&s.dst, &s.Dst, s.Size)
	s.next, s.target = m.steps.at(s.end()), nil
	switch s.Op {
	case m68k.BRA, m68k.BSR, m68k.Bcc, m68k.DBcc, m68k.FBcc, m68k.FDBcc, m68k.JMP, m68k.JSR:
		if s.Dst.Mode == m68k.Absolute {
			s.target = m.steps.at(s.Dst.Value)
		}
	}
	s.run, s.quick = handlerFor(s), quickFormOf(s)
	s.loads = s.quick != notQuick && s.src.memory && s.Op != m68k.LEA && s.Op != m68k.MOVEM
}

// cache holds the steps by address.
type cache struct {
	buckets []*step
	spare   []step
	count   int
}

const (
	minBuckets = 1 << 9
	// maxSteps bounds the cache at about 25 MB. A full cache starts again from
	// nothing; the old steps, which check themselves, serve until they are left.
	maxSteps  = 1 << 17
	chunkSize = 8192 / unsafe.Sizeof(step{})
)

// undecoded is the code of a step that has never run.
var undecoded [8]byte

func (c *cache) bucket(pc uint32) uint32 { return pc >> 1 & uint32(len(c.buckets)-1) }

// find returns the step at pc, or nil.
func (c *cache) find(pc uint32) *step {
	if len(c.buckets) == 0 {
		return nil
	}
	s := c.buckets[c.bucket(pc)]
	for s != nil && s.pc != pc {
		s = s.sibling
	}
	return s
}

// at returns the step at pc. A new one is decoded when it first runs.
func (c *cache) at(pc uint32) *step {
	if s := c.find(pc); s != nil {
		return s
	}
	if c.count == maxSteps {
		*c = cache{}
	}
	if c.count == len(c.buckets) {
		c.grow()
	}
	if len(c.spare) == 0 {
		c.spare = make([]step, chunkSize)
	}
	s := &c.spare[0]
	c.spare = c.spare[1:]
	c.count++
	s.pc, s.code, s.codeBits = pc, &undecoded, 1
	c.insert(s)
	return s
}

func (c *cache) insert(s *step) {
	head := &c.buckets[c.bucket(s.pc)]
	s.sibling, *head = *head, s
}

func (c *cache) grow() {
	old := c.buckets
	c.buckets = make([]*step, max(minBuckets, 2<<bits.Len(uint(len(old)))))
	for _, s := range old {
		for s != nil {
			following := s.sibling
			c.insert(s)
			s = following
		}
	}
}
