| Two loops, each long enough to be translated.
	.globl	main
main:	bsr	first
	bsr	second
	moveq	#0,d0
	rts

first:	move.l	#500000,d0
1:	subq.l	#1,d0
	bne	1b
	rts

second:	move.l	#500000,d1
1:	subq.l	#2,d1
	bne	1b
	rts
