// cc: -g1
/* Does what looks wrong but is not. Neither twin is faulty. */
#include "twin.h"

static APTR reserve;

long give_up_reserve(void)
{
	FreeVec(reserve);
	return MEM_ALL_DONE;
}
REGISTER_ENTRY(LowMemory, give_up_reserve);

int main(void)
{
	struct SignalSemaphore *published = AllocVec(sizeof *published, MEMF_CLEAR);
	published->ss_Link.ln_Name = strcpy(AllocVec(5, 0), "kept");
	AddSemaphore(published);
	AssignLock("KEPT", Lock("RAM:", SHARED_LOCK));
	UnLock(CurrentDir(Lock("RAM:", SHARED_LOCK)));

	Forbid();
	struct MemHeader *header = (APTR)SysBase->MemList.lh_Head;
	for (struct MemChunk *chunk = header->mh_First; chunk; chunk = chunk->mc_Next)
		use(chunk->mc_Bytes);
	Permit();

	volatile long *rounded = AllocVec(5, 0);
	use(rounded[-1] + rounded[1]);
	FreeVec(rounded);

	struct Interrupt handler = {.is_Code = LowMemory};
	reserve = AllocVec(3 << 19, MEMF_CHIP);
	AddMemHandler(&handler);
	APTR large = AllocVec(1 << 20, MEMF_CHIP);
	RemMemHandler(&handler);
	FreeVec(large);

	ULONG before = AvailMem(0);
	APTR block = AllocMem(4096, MEMF_CHIP);
	FreeMem(block, 4096);
	volatile char *same = AllocAbs(4096, block);
	same[4095] = 1;
	FreeMem(same, 4096);
	return AvailMem(0) != before || !large;
}
