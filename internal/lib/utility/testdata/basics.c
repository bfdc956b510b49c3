/* Dates, arithmetic, case and hooks. */
#include <check.h>

static void dates(void) {
	struct ClockData date;
	Amiga2Date(0xffffffff, &date);
	CHECK(!memcmp(&date, &(struct ClockData){15, 28, 6, 7, 2, 2114, 3}, sizeof date));
	CHECK_EQ(Date2Amiga(&date), 0xffffffff);
	CHECK_EQ(CheckDate(&date), 0xffffffff);
	date.sec++;
	CHECK_EQ(CheckDate(&date), 0);

	static const struct ClockData leapDay = {0, 0, 0, 29, 2, 2000, 6}, wrong[] = {
		{0, 0, 0, 29, 2, 2100}, {0, 0, 0, 31, 12, 1977}, {0, 0, 0, 31, 4, 1990}, {0, 0, 0, 1, 13, 1990},
		{0, 0, 0, 0, 1, 1990}, {0, 0, 24, 1, 1, 1990}, {0, 60, 0, 1, 1, 1990}, {60, 0, 0, 1, 1, 1990},
	};
	CHECK_EQ(CheckDate(&leapDay), 0x29aecd00);
	for (unsigned i = 0; i < sizeof wrong / sizeof *wrong; i++)
		CHECK_EQ(CheckDate(&wrong[i]), 0);
}

/* Counts the trap in the variable below, and goes on. */
long trapNumber;
void trapHandler(void);
__asm__(".text\ntrapHandler: move.l (%sp)+,trapNumber\nrte");

static void arithmetic(void) {
	enum { SDIVMOD32 = -150, UDIVMOD32 = -156, SMULT64 = -198, UMULT64 = -204 };
	CHECK_EQ(SMult32(-7, 6), -42);
	CHECK_EQ(UMult32(123456, 654321), 0xcedabe40);
	CHECK(LIBCALL64(UtilityBase, SMULT64, d0, 0x12345678, d1, 0x9abcdef0) == 0x242d2080f8cc93d6);
	CHECK(LIBCALL64(UtilityBase, UMULT64, d0, 0x12345678, d1, 0x9abcdef0) == 0x242d20800b00ea4e);
	CHECK(LIBCALL64(UtilityBase, SDIVMOD32, d0, -7, d1, 3) == 0xfffffffeffffffff);
	CHECK(LIBCALL64(UtilityBase, SDIVMOD32, d0, 0x80000000, d1, -1) == 0x8000000000000000);
	CHECK(LIBCALL64(UtilityBase, UDIVMOD32, d0, -7, d1, 3) == 0x5555555300000000);

	struct Task *self = FindTask(NULL);
	APTR old = self->tc_TrapCode;
	self->tc_TrapCode = trapHandler;
	UDivMod32(1, 0);
	self->tc_TrapCode = old;
	CHECK_EQ(trapNumber, 5);
}

static void text(void) {
	CHECK_EQ(ToUpper('a'), 'A');
	CHECK_EQ(ToUpper(0xf7), 0xd7);
	CHECK_EQ(ToUpper(0xff), 0xff);
	CHECK_EQ(ToLower(0xc4), 0xe4);
	CHECK_EQ(ToLower('['), '[');
	CHECK_EQ(Stricmp("Gr\xfc\xdf", "GR\xdc\xdf"), 0);
	CHECK(Stricmp("abc", "ABCD") < 0 && Stricmp("b", "A") > 0 && Stricmp("\xe4", "z") > 0);
	CHECK(Strnicmp("abcX", "ABCY", 3) == 0 && Strnicmp("abcX", "ABCY", 0x10003) < 0 && Strnicmp("a", "b", 0) == 0);
}

static long hookFunction(struct Hook *hook, long object, long message) {
	return (long)hook->h_Data + object * message;
}

int main(void) {
	UtilityBase = OpenLibrary("utility.library", 39);
	dates();
	arithmetic();
	text();

	struct Hook hook = {.h_Entry = HookEntry, .h_SubEntry = (HOOKFUNC)hookFunction, .h_Data = (APTR)100};
	CHECK_EQ(CallHookPkt(&hook, 6, 7), 142);
	ULONG id = GetUniqueID();
	CHECK(id != 0 && GetUniqueID() == id + 1);
	return 0;
}
