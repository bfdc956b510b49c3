| Calls a library vector d0 times. The function adds 1 to d1. Returns d0.
	moveq	#0,d1
1:	jsr	-6(a6)
	subq.l	#1,d0
	bne.s	1b
	move.l	d1,d0
	rts
