/* What the test library and device share: a resident tag, and the way out. */
#include <amiga.h>

static BPTR segments;
extern const APTR automatic[];

#define RESIDENT(type, name)                                                                     \
	__asm__(".section .text.start,\"ax\"\n.globl _start\n_start: moveq #-1,%d0\n rts\n.long tag\n.text"); \
	const struct Resident tag = {RTC_MATCHWORD, (APTR)&tag, (APTR)(&tag + 1), RTF_AUTOINIT, 3, type, 0, name, name, (APTR)automatic}

static void stop(void);

long expunge(struct Library *base)
{
	if (base->lib_OpenCnt) {
		base->lib_Flags |= LIBF_DELEXP;
		return 0;
	}
	stop();
	Remove(base);
	FreeMem((char *)base - base->lib_NegSize, base->lib_NegSize + base->lib_PosSize);
	return segments;
}

long close(struct Library *base) { return !--base->lib_OpenCnt && base->lib_Flags & LIBF_DELEXP ? expunge(base) : 0; }

REGISTER_ENTRY(Expunge, expunge, a6);
REGISTER_ENTRY(Close_, close, a6);
