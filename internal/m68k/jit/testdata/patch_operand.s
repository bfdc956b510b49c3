| Each time round, patches a constant, an address and a displacement just ahead.
| Returns the sum of 1 to d0, plus 10 for each odd number and 20 for each even one.
	moveq	#0,d1
	lea	table(pc),a1
loop:	move.l	d0,constant+2
	moveq	#1,d2
	and.w	d0,d2
	lsl.w	#2,d2
	lea	(a1,d2.w),a0
	move.l	a0,address+2
	move.w	d2,displacement+2
constant:
	.word	0xd2bc, 0, 0		| add.l #0,d1
address:
	.word	0xd2b9, 0, 0		| add.l 0,d1
displacement:
	.word	0xd2a9, 0		| add.l 0(a1),d1
	subq.l	#1,d0
	bne.s	loop
	move.l	d1,d0
	rts
table:	.long	10, 5
