#include <check.h>

static void private_header(void)
{
	static struct { struct MemChunk chunk; char rest[1016]; } __attribute__((aligned(2))) raw[2];
	char *base = (char *)(((ULONG)raw + 7) & ~7);
	struct MemHeader h = {.mh_Lower = base, .mh_Upper = base + 1024};
	Deallocate(&h, base, 1024);
	CHECK_EQ(Allocate(&h, 10), base);
	CHECK_EQ(Allocate(&h, 8), base + 16);
	CHECK_EQ(Allocate(&h, 1), base + 24);
	CHECK(!Allocate(&h, 0) && !Allocate(&h, 1000) && !Allocate(&h, -1));
	CHECK_EQ(h.mh_Free, 992);
	Deallocate(&h, base + 16, 8);
	Deallocate(&h, base, 10);
	CHECK_EQ(h.mh_First->mc_Bytes, 24);
	CHECK_EQ(Allocate(&h, 32), base + 32); /* too large for the first chunk */
	Deallocate(&h, base + 32, 32);
	Deallocate(&h, base + 27, 1); /* rounds down, and bridges two chunks */
	Deallocate(&h, base, 0);
	CHECK(h.mh_First->mc_Bytes == 1024 && !h.mh_First->mc_Next);
}

static void flags(void)
{
	CHECK(!AllocMem(0, 0) && !AllocVec(0, 0) && !AllocMem(-1, 0) && !AllocVec(-2, 0));
	SetIoErr(0);
	CHECK(!AllocMem(8, MEMF_CHIP | MEMF_FAST) && IoErr() == ERROR_NO_FREE_STORE);
	CHECK(!AllocMem(8, 8));
	static const ULONG wanted[][2] = {
		{MEMF_ANY, MEMF_FAST}, {MEMF_CHIP, MEMF_CHIP}, {MEMF_FAST | MEMF_PUBLIC, MEMF_FAST},
		{MEMF_24BITDMA, MEMF_CHIP}, {MEMF_LOCAL | MEMF_KICK, MEMF_FAST}};
	for (int i = 0; i < 5; i++) {
		APTR block = AllocMem(20, wanted[i][0]);
		CHECK(TypeOfMem(block) & wanted[i][1] && !((ULONG)block & 7));
		FreeMem(block, 20);
	}
	CHECK_EQ(TypeOfMem((APTR)0xf80000), 0);

	char *top = AllocMem(100, MEMF_CHIP | MEMF_REVERSE);
	CHECK_EQ(top + 104, SysBase->MaxLocMem);
	memset(top, 1, 100);
	FreeMem(top, 100);
	CHECK(AllocMem(100, MEMF_CHIP | MEMF_REVERSE | MEMF_CLEAR) == top && !top[0] && !top[99]);
	FreeMem(top, 100);

	ULONG *vector = AllocVec(100, MEMF_CLEAR);
	CHECK_EQ(vector[-1], 104);
	FreeVec(vector);
	FreeVec(NULL);

	ULONG before = AvailMem(MEMF_CHIP);
	CHECK_EQ(AllocAbs(10, (APTR)0x7d003), 0x7d000);
	CHECK(!AllocAbs(8, (APTR)0x7d008) && !AllocAbs(8, (APTR)0xf80000));
	CHECK_EQ(AvailMem(MEMF_CHIP), before - 16);
	CHECK_EQ(AvailMem(MEMF_CHIP | MEMF_LARGEST), 0x200000 - 0x7d010);
	FreeMem((APTR)0x7d000, 16);
	CHECK(AvailMem(MEMF_TOTAL) > 129 << 20 && AvailMem(MEMF_TOTAL) < 130 << 20);
}

static ULONG walk_free_lists(void)
{
	ULONG total = 0;
	Forbid();
	for (struct MemHeader *h = (APTR)SysBase->MemList.lh_Head; h->mh_Node.ln_Succ; h = (APTR)h->mh_Node.ln_Succ) {
		ULONG sum = 0;
		for (struct MemChunk *c = h->mh_First; c; c = c->mc_Next) {
			CHECK(!c->mc_Next || (char *)c + c->mc_Bytes < (char *)c->mc_Next);
			sum += c->mc_Bytes;
		}
		CHECK_EQ(sum, h->mh_Free);
		total += sum;
	}
	Permit();
	return total;
}

/* Blocks never overlap, and all memory comes back, however they are mixed. */
static void churn(APTR pool)
{
	static struct { UBYTE *at; ULONG size; } block[64];
	ULONG before = walk_free_lists();
	for (int round = 0; round < 4064; round++) {
		int i = round < 4000 ? RangeRand(64) : round - 4000;
		if (block[i].at) {
			CHECK(block[i].at[0] == i && block[i].at[block[i].size - 1] == i);
			if (pool)
				FreePooled(pool, block[i].at, block[i].size);
			else
				FreeMem(block[i].at, block[i].size);
			block[i].at = NULL;
		} else if (round < 4000) {
			ULONG size = block[i].size = 1 + RangeRand(round % 50 ? 200 : 3000);
			block[i].at = pool ? AllocPooled(pool, size) : AllocMem(size, MEMF_CLEAR);
			CHECK(!block[i].at[0] && !block[i].at[size - 1]);
			memset(block[i].at, i, size);
		}
	}
	CHECK_EQ(walk_free_lists(), before);
}

static void pools(void)
{
	ULONG before = AvailMem(0);
	CHECK(!CreatePool(0, 1024, 2048));
	APTR pool = CreatePool(MEMF_CLEAR | MEMF_CHIP, 1024, 256);
	churn(pool);
	CHECK(TypeOfMem(AllocPooled(pool, 10)) & TypeOfMem(AllocPooled(pool, 100000)) & MEMF_CHIP);
	CHECK(!AllocPooled(pool, 0) && !AllocPooled(pool, 4 << 20));
	DeletePool(pool);
	DeletePool(NULL);
	CHECK_EQ(AvailMem(0), before);
}

static void entries(void)
{
	struct { struct MemList list; struct MemEntry more[2]; } wanted = {.list.ml_NumEntries = 3};
	struct MemEntry *entry = wanted.list.ml_ME;
	__asm__("" : "+a"(entry)); /* the array runs on past its declared end */
	ULONG before = AvailMem(0);
	entry[0].me_Reqs = MEMF_CHIP;
	entry[0].me_Length = 30;
	entry[1].me_Length = 8;
	typeof(wanted) *got = (APTR)AllocEntry(&wanted);
	CHECK(TypeOfMem(got->list.ml_ME[0].me_Addr) & MEMF_CHIP && got->more[0].me_Length == 8 && !got->more[1].me_Addr);
	FreeEntry(got);
	entry[2].me_Reqs = MEMF_CLEAR | MEMF_PUBLIC;
	entry[2].me_Length = 1 << 30;
	CHECK_EQ(AllocEntry(&wanted), 0x80010001);
	CHECK_EQ(AvailMem(0), before);

	ULONG sum = SumKickData(), tags[] = {0x1234, 0};
	SysBase->KickTagPtr = tags;
	CHECK_EQ(SumKickData(), sum + 0x1234);
	SysBase->KickTagPtr = NULL;
}

static char calls[8], *next_call = calls;
static APTR reserve;

long low_memory(struct MemHandlerData *data, char *name)
{
	*next_call++ = *name + (data->memh_Flags & MEMHF_RECYCLE);
	CHECK(data->memh_RequestSize == 1 << 20 && SysBase->TDNestCnt >= 0);
	if (*name == 'A')
		return data->memh_Flags & MEMHF_RECYCLE ? MEM_DID_NOTHING : MEM_TRY_AGAIN;
	FreeVec(reserve);
	return MEM_ALL_DONE;
}
REGISTER_ENTRY(LowMemory, low_memory, a0, a1);

static void handlers(void)
{
	struct Interrupt early = {{.ln_Pri = 50}, "A", LowMemory}, late = {{.ln_Pri = -50}, "X", LowMemory};
	AddMemHandler(&late);
	AddMemHandler(&early);
	reserve = AllocVec(3 << 19, MEMF_CHIP);
	CHECK(!AllocMem(1 << 20, MEMF_CHIP | MEMF_NO_EXPUNGE) && !*calls);
	APTR block = AllocMem(1 << 20, MEMF_CHIP);
	CHECK(block);
	CHECK_STR(calls, "ABX");
	RemMemHandler(&early);
	RemMemHandler(&late);
	CHECK(!AllocMem(1 << 20, MEMF_CHIP));
	CHECK_STR(calls, "ABX");
	FreeMem(block, 1 << 20);
}

static void copies(void)
{
	char text[12] __attribute__((aligned(2))) = "-----------";
	CopyMem("abc", text + 1, 3);
	CopyMem("x", text, 0);
	CopyMemQuick(text, text + 4, 4);
	CHECK_STR(text, "-abc-abc---");
}

static void added_memory(void)
{
	char *region = AllocMem(4096, MEMF_CHIP);
	AddMemList(4096, MEMF_PUBLIC | MEMF_FAST, 100, region, "added");
	char *block = AllocMem(16, 0);
	CHECK(block == region + 32 && FindName(&SysBase->MemList, "added") == (APTR)region);
	CHECK_EQ(TypeOfMem(block), MEMF_PUBLIC | MEMF_FAST | MEMF_24BITDMA);
	Remove(region);
}

int main(void)
{
	private_header();
	flags();
	churn(NULL);
	pools();
	entries();
	handlers();
	copies();
	added_memory();
	return 0;
}
