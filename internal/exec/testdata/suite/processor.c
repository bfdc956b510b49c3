#include <check.h>

long trapped;
void Handler(void), ReadVBR(void);
long return_address_is_on_stack(void);
long keeps_registers(long offset, APTR a0), condition_codes(void);
__asm__("Handler: move.l (%sp)+,trapped\n rte\n"
        "ReadVBR: movec %vbr,%d0\n addq.l #5,%d0\n rte\n"
        "return_address_is_on_stack: movem.l %a5/%a6,-(%sp)\n move.l 4.w,%a6\n lea 2f(%pc),%a5\n jsr -30(%a6)\n"
        "1: movem.l (%sp)+,%a5/%a6\n rts\n2: move.l %usp,%a0\n cmp.l #1b,(%a0)\n seq %d0\n extb.l %d0\n rte\n"
        "condition_codes: move.l %a6,-(%sp)\n move.l 4.w,%a6\n move.l #0x12345678,%d0\n move.w #0x15,%ccr\n"
        " jsr -528(%a6)\n move.l (%sp)+,%a6\n rts\n"
        "keeps_registers: movem.l %a2/%a6,-(%sp)\n move.l 4.w,%a6\n move.l 12(%sp),%a2\n move.l 16(%sp),%a0\n"
        " moveq #1,%d0\n moveq #2,%d1\n move.w #4,%a1\n jsr (%a6,%a2.l)\n"
        " add.l %d1,%d0\n add.l %a1,%d0\n add.l %a0,%d0\n sub.l 16(%sp),%d0\n movem.l (%sp)+,%a2/%a6\n rts");

static __attribute__((noinline)) void super_state(void)
{
	APTR system = SuperState();
	long status = SetSR(0, 0), again = (long)SuperState();
	UserState(system);
	CHECK(system == SysBase->SysStkUpper && status & 0x2000 && !again);
}

static void hardware(void)
{
	volatile UBYTE *cia = (APTR)0xbfe001, *line = (APTR)0xdff006;
	CHECK((*cia & 0xc0) == 0xc0 && *(volatile UWORD *)0xdff016 & 0x400); /* no button is down */
	*cia ^= 2;                                                           /* the LED */
	UBYTE wanted = *line + 3;
	while (*line != wanted)
		;
}

int main(void)
{
	struct Task *me = FindTask(NULL);
	CHECK(AllocTrap(7) == 7 && AllocTrap(7) == -1 && AllocTrap(15) == -1 && AllocTrap(-1) == 14);
	FreeTrap(7);
	CHECK_EQ(me->tc_TrapAlloc, 0xc000);
	me->tc_TrapCode = Handler;
	__asm__ volatile("trap #14" ::: "memory");
	CHECK_EQ(trapped, 46);
	__asm__ volatile("moveq #0,%%d0\n divu.w %%d0,%%d0" ::: "d0", "memory");
	CHECK_EQ(trapped, 5);

	CHECK_EQ(Supervisor(ReadVBR), 5);
	CHECK(return_address_is_on_stack());
	super_state();
	CHECK_EQ(SetSR(0x300, 0x700) & 0xff00, 0);
	CHECK_EQ(SetSR(0, 0x700) & 0xff00, 0x300);
	CHECK_EQ(condition_codes(), 0x12340015);

	static struct SignalSemaphore s;
	InitSemaphore(&s);
	static const short promised[] = {-120, -126, -132, -138, -564, -570, -678, -570};
	for (int i = 0; i < 8; i++)
		CHECK_EQ(keeps_registers(promised[i], &s), 7);

	CHECK_EQ(SysBase->AttnFlags, AFF_68010 | AFF_68020 | AFF_68881 | AFF_68882);
	CHECK_EQ(CacheControl(0, ~0), CACRF_EnableI);
	CHECK_EQ(CacheControl(~0, CACRF_EnableI | CACRF_ClearI | CACRF_EnableD), 0);
	CHECK_EQ(CacheControl(0, 0), CACRF_EnableI);

	static UWORD code[] = {0x7001, 0x4e75}; /* moveq #1,d0; rts */
	long (*volatile call)(void) = (APTR)code;
	ULONG length = sizeof code;
	CacheClearU();
	CHECK(call() == 1 && CachePreDMA(code, &length, 0) == code && length == sizeof code);
	code[0]++;
	CachePostDMA(code, &length, 0);
	CacheClearE(code, length, CACRF_ClearI);
	CHECK_EQ(call(), 2);

	RawIOInit();
	CHECK_EQ(RawMayGetChar(), -1);
	Debug(0); /* returns, with no debugger connected */
	hardware();
	return 0;
}
