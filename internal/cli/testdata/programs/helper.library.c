/* A library whose initialisation starts a process, and waits to hear from it. */
#include <amiga.h>

struct DosLibrary *DOSBase;
static struct Task *parent;

static long never(void) { return 0; }
static void child(void) { Signal(parent, SIGF_SINGLE); }

long init(struct Library *base)
{
	DOSBase = (void *)OpenLibrary("dos.library", 36);
	parent = FindTask(NULL);
	SetSignal(0, SIGF_SINGLE);
	if (!CreateNewProcTags(NP_Entry, child, TAG_DONE))
		return 0;
	Wait(SIGF_SINGLE);
	return (long)base;
}
long open(struct Library *base) { return (long)base; }
REGISTER_ENTRY(Init, init, d0);
REGISTER_ENTRY(Open_, open, a6);

static const APTR functions[] = {Open_, never, never, never, (APTR)-1};
static const APTR automatic[] = {(APTR)sizeof(struct Library), (APTR)functions, NULL, Init};
__asm__(".section .text.start,\"ax\"\n.globl _start\n_start: moveq #-1,%d0\n rts\n.long resident\n.text");
const struct Resident resident = {
	RTC_MATCHWORD, (APTR)&resident, (APTR)(&resident + 1), RTF_AUTOINIT, 1, NT_LIBRARY, 0, "helper.library", "", (APTR)automatic,
};
