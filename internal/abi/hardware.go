package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// BltNode is struct bltnode.
type BltNode struct {
	N        mem.Ptr[BltNode]
	Function mem.APtr
	Stat     uint8
	_        [1]byte
	Blitsize mem.SWord
	Beamsync mem.SWord
	Cleanup  mem.APtr
}

// CIA is struct CIA.
type CIA struct {
	Ciapra    uint8
	Pad0      [255]uint8
	Ciaprb    uint8
	Pad1      [255]uint8
	Ciaddra   uint8
	Pad2      [255]uint8
	Ciaddrb   uint8
	Pad3      [255]uint8
	Ciatalo   uint8
	Pad4      [255]uint8
	Ciatahi   uint8
	Pad5      [255]uint8
	Ciatblo   uint8
	Pad6      [255]uint8
	Ciatbhi   uint8
	Pad7      [255]uint8
	Ciatodlow uint8
	Pad8      [255]uint8
	Ciatodmid uint8
	Pad9      [255]uint8
	Ciatodhi  uint8
	Pad10     [255]uint8
	Unusedreg uint8
	Pad11     [255]uint8
	Ciasdr    uint8
	Pad12     [255]uint8
	Ciaicr    uint8
	Pad13     [255]uint8
	Ciacra    uint8
	Pad14     [255]uint8
	Ciacrb    uint8
	_         [1]byte
}

// AudChannel is struct AudChannel.
type AudChannel struct {
	Ptr mem.Ptr[mem.Word]
	Len mem.Word
	Per mem.Word
	Vol mem.Word
	Dat mem.Word
	Pad [2]mem.Word
}

// SpriteDef is struct SpriteDef.
type SpriteDef struct {
	Pos   mem.Word
	Ctl   mem.Word
	Dataa mem.Word
	Datab mem.Word
}

// Custom is struct Custom.
type Custom struct {
	Bltddat  mem.Word
	Dmaconr  mem.Word
	Vposr    mem.Word
	Vhposr   mem.Word
	Dskdatr  mem.Word
	Joy0dat  mem.Word
	Joy1dat  mem.Word
	Clxdat   mem.Word
	Adkconr  mem.Word
	Pot0dat  mem.Word
	Pot1dat  mem.Word
	Potinp   mem.Word
	Serdatr  mem.Word
	Dskbytr  mem.Word
	Intenar  mem.Word
	Intreqr  mem.Word
	Dskpt    mem.APtr
	Dsklen   mem.Word
	Dskdat   mem.Word
	Refptr   mem.Word
	Vposw    mem.Word
	Vhposw   mem.Word
	Copcon   mem.Word
	Serdat   mem.Word
	Serper   mem.Word
	Potgo    mem.Word
	Joytest  mem.Word
	Strequ   mem.Word
	Strvbl   mem.Word
	Strhor   mem.Word
	Strlong  mem.Word
	Bltcon0  mem.Word
	Bltcon1  mem.Word
	Bltafwm  mem.Word
	Bltalwm  mem.Word
	Bltcpt   mem.APtr
	Bltbpt   mem.APtr
	Bltapt   mem.APtr
	Bltdpt   mem.APtr
	Bltsize  mem.Word
	Pad2d    uint8
	Bltcon0l uint8
	Bltsizv  mem.Word
	Bltsizh  mem.Word
	Bltcmod  mem.Word
	Bltbmod  mem.Word
	Bltamod  mem.Word
	Bltdmod  mem.Word
	Pad34    [4]mem.Word
	Bltcdat  mem.Word
	Bltbdat  mem.Word
	Bltadat  mem.Word
	Pad3b    [3]mem.Word
	Deniseid mem.Word
	Dsksync  mem.Word
	Cop1lc   mem.Long
	Cop2lc   mem.Long
	Copjmp1  mem.Word
	Copjmp2  mem.Word
	Copins   mem.Word
	Diwstrt  mem.Word
	Diwstop  mem.Word
	Ddfstrt  mem.Word
	Ddfstop  mem.Word
	Dmacon   mem.Word
	Clxcon   mem.Word
	Intena   mem.Word
	Intreq   mem.Word
	Adkcon   mem.Word
	Aud      [4]AudChannel
	Bplpt    [8]mem.APtr
	Bplcon0  mem.Word
	Bplcon1  mem.Word
	Bplcon2  mem.Word
	Bplcon3  mem.Word
	Bpl1mod  mem.Word
	Bpl2mod  mem.Word
	Bplcon4  mem.Word
	Clxcon2  mem.Word
	Bpldat   [8]mem.Word
	Sprpt    [8]mem.APtr
	Spr      [8]SpriteDef
	Color    [32]mem.Word
	Htotal   mem.Word
	Hsstop   mem.Word
	Hbstrt   mem.Word
	Hbstop   mem.Word
	Vtotal   mem.Word
	Vsstop   mem.Word
	Vbstrt   mem.Word
	Vbstop   mem.Word
	Sprhstrt mem.Word
	Sprhstop mem.Word
	Bplhstrt mem.Word
	Bplhstop mem.Word
	Hhposw   mem.Word
	Hhposr   mem.Word
	Beamcon0 mem.Word
	Hsstrt   mem.Word
	Vsstrt   mem.Word
	Hcenter  mem.Word
	Diwhigh  mem.Word
	Padf3    [11]mem.Word
	Fmode    mem.Word
}
