| Keeps its variables between its instructions. Returns 3 * d0.
	lea	count(pc),a0
	clr.l	(a0)
	clr.w	steps
loop:	addq.l	#1,(a0)
	bra.s	1f
count:	.long	0
1:	addq.w	#1,steps
	bra.s	2f
steps:	.word	0
2:	addq.l	#2,(a0)
	subq.l	#1,d0
	bne.s	loop
	move.l	count(pc),d0
	rts
