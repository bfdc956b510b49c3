| cc: -s
| Has no symbols, so the libraries are known only from how they are opened.
#include <amiga.h>
	bsr.s	open
	move.l	base,a6
	move.l	#text,d1
	jmp	_LVOPutStr(a6)

open:	move.l	4.w,a6
	lea	name(pc),a1
	jsr	_LVOOldOpenLibrary(a6)
	move.l	d0,base
	rts

name:	.asciz	"dos.library"
text:	.asciz	"hi\n"

	.bss
base:	.space	4
