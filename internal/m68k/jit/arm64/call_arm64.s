#include "textflag.h"

// func call(enter, entry uintptr, base unsafe.Pointer, budget int32) (exit ir.Exit, left int32)
//
// Go expects an assembly function to keep only the registers that generated code
// never touches. Having a frame makes the assembler save the link register.
TEXT ·call(SB), NOSPLIT, $16-40
	MOVD  enter+0(FP), R0
	MOVD  entry+8(FP), R16
	MOVD  base+16(FP), R23
	MOVWU budget+24(FP), R25
	CALL  (R0)
	MOVB  R16, exit+32(FP)
	MOVW  R25, left+36(FP)
	RET
