| Enters the debugger with 7 in d2, and returns what d2 becomes, plus 2.
#include <amiga.h>
	movem.l	d2/a6,-(sp)
	moveq	#7,d2
	moveq	#0,d0
	move.l	4.w,a6
	jsr	_LVODebug(a6)
	addq.l	#1,d2
	addq.l	#1,d2
	move.l	d2,d0
	movem.l	(sp)+,d2/a6
	rts
