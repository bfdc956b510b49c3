| Gives a routine a new instruction, and of another length, before each long run of
| it. Returns 5 * d0, for a multiple of 20,000.
	moveq	#0,d1
	lea	patched(pc),a0
outer:	move.l	#0x54814e71,(a0)	| addq.l #2,d1; nop
	bsr.s	run
	move.l	#0x43e90008,(a0)	| lea 8(a1),a1
	sub.l	a1,a1
	bsr.s	run
	add.l	a1,d1
	sub.l	#20000,d0
	bhi.s	outer
	move.l	d1,d0
	rts

run:	move.w	#10000-1,d2
patched:
	nop
	nop
	dbra	d2,patched
	rts
