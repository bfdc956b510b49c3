| Calls that never return, returns with no call, a return past inline data, and
| flags as a result. Returns 7 * d0.
	moveq	#0,d1
loop:	bsr.s	abandon
	illegal
resume:	pea	1f(pc)
	rts
1:	bsr.s	inline
	.word	4
	bsr.s	carry
	bcc.s	2f
	addq.l	#2,d1
2:	subq.l	#1,d0
	bne.s	loop
	move.l	d1,d0
	rts

abandon:
	addq.l	#4,sp
	addq.l	#1,d1
	bra.s	resume
inline:	move.l	(sp),a0
	move.w	(a0),a0
	add.l	a0,d1
	addq.l	#2,(sp)
	rts
carry:	moveq	#1,d2
	cmp.w	#2,d2
	rts
