| Calls two routines that it pushes, in turn, to the same place on the stack. The
| pushing is hot before either is ever called. Returns 5 * d0.
	move.l	d0,d3
	lea	nothing(pc),a0
	bsr.s	run
	move.l	d3,d0
	lea	-8(sp),a0
	bsr.s	run
	move.l	d1,d0
	rts

run:	moveq	#0,d1
1:	move.l	#0x52814e75,-(sp)	| addq.l #1,d1; rts
	jsr	(a0)
	addq.l	#4,sp
	move.l	#0x58814e75,-(sp)	| addq.l #4,d1; rts
	jsr	(a0)
	addq.l	#4,sp
	subq.l	#1,d0
	bne.s	1b
nothing:
	rts
