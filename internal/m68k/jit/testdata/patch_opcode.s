| Each time round, turns the next instruction from one ADDQ into another.
| Returns 2 * d0, for an even d0.
	moveq	#0,d1
	lea	patched(pc),a0
	move.w	#0x5281,(a0)		| addq.l #1,d1
loop:	eor.w	#0x0400,(a0)		| to or from addq.l #3,d1
patched:
	nop
	subq.l	#1,d0
	bne.s	loop
	move.l	d1,d0
	rts
