| Returns exec's version. It's here for the assembler's view of the headers.
#include <amiga.h>
	move.l	4.w,a6
	jsr	_LVOForbid(a6)
	move.w	lib_Version(a6),version+2
	jsr	_LVOPermit(a6)
	move.l	#MEMF_CHIP,d1
	move.l	version,d0
	rts

	.data
version: .long	0
