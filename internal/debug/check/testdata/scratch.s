| cc: -g1
| Expects a0 and a1 to survive a call. With an argument it sets them again.
#include <amiga.h>
	movem.l	d2/a6,-(sp)
	move.l	d0,d2
	move.l	4.w,a6
	move.l	a6,a0
	sub.l	a1,a1
	jsr	_LVOFindTask(a6)	// called
	cmp.w	#0,d1			| harmless, since nothing depends on it
	subq.l	#1,d2
	beq.s	1f
	move.l	a6,a0
	sub.l	a1,a1
1:	move.l	a0,d2
	exg	d2,a0
	tst.w	lib_Version(a0)		// scratch-register: a0 is used as an address, but exec.library/FindTask
	jsr	_LVOFindTask(a6)	// scratch-register: a1 is an argument
	moveq	#0,d0
	movem.l	(sp)+,d2/a6
	rts
