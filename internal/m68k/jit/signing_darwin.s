#include "textflag.h"

TEXT csops<>(SB), NOSPLIT, $0-0
	JMP libc_csops(SB)

GLOBL ·csopsAddress(SB), RODATA, $8
DATA ·csopsAddress(SB)/8, $csops<>(SB)
