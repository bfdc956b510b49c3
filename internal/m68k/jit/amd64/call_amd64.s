#include "textflag.h"

// func call(enter, entry uintptr, base unsafe.Pointer, budget int32) (exit ir.Exit, left int32)
//
// Generated code changes every register. Having a frame makes the assembler save
// BP, and Go's wrapper round an assembly function restores R14 and X15.
TEXT ·call(SB), NOSPLIT, $8-40
	MOVQ enter+0(FP), DX
	MOVQ entry+8(FP), AX
	MOVQ base+16(FP), BX
	MOVL budget+24(FP), R15
	CALL DX
	MOVB AX, exit+32(FP)
	MOVL R15, left+36(FP)
	RET

// func features() uint32
TEXT ·features(SB), NOSPLIT, $0-4
	MOVL $1, AX
	XORL CX, CX
	CPUID
	MOVL CX, ret+0(FP)
	RET
