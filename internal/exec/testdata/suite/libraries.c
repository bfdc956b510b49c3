#include <check.h>

long twice(long x) { return 2 * x; }
long negate(long x) { return -x; }
long self(struct Library *base) { return base->lib_OpenCnt++, (long)base; }
long nothing(void) { return 0; }
long init(struct Library *base, long segments) { return base->lib_Revision = segments, (long)base; }
REGISTER_ENTRY(Twice, twice, d0);
REGISTER_ENTRY(Negate, negate, d0);
REGISTER_ENTRY(Self, self, a6);
REGISTER_ENTRY(Init, init, d0, a0);

extern const WORD relative[];
__asm__("relative: .word -1, 1f - relative, -1\n1: moveq #9,%d0\n rts");
static const APTR functions[] = {Self, nothing, nothing, nothing, Twice, (APTR)-1};

static void structures(void)
{
	static const UWORD table[] = {
		0x2111, 0x2200,         /* two bytes */
		0x5200, 0x3344,         /* a word, three times */
		0xa009, 0x5500,         /* a byte at 9 */
		0xc000, 0x000c, 1, 2, 0 /* a long word at 12 */
	};
	UWORD got[10];
	memset(got, 0xff, sizeof got);
	InitStruct(table, got, 18);
	CHECK(!memcmp(got, (UWORD[]){0x1122, 0x3344, 0x3344, 0x3344, 0x55, 0, 1, 2, 0, 0xffff}, sizeof got));
}

static void made(void)
{
	struct Library *l = MakeLibrary(functions, NULL, Init, 40, 3);
	CHECK(l->lib_NegSize == 32 && l->lib_PosSize == 40 && l->lib_Revision == 3 && !((ULONG)l & 3));
	CHECK(!MakeLibrary(functions, NULL, NULL, 1 << 30, 0));
	CHECK_EQ(LIBCALL(MakeLibrary(relative, NULL, NULL, 34, 0), -6), 9);
	l->lib_Node.ln_Name = "made.library";
	l->lib_Version = 7;
	AddLibrary(l);
	CHECK(OpenLibrary("made.library", 7) == l && !OpenLibrary("made.library", 8) && !OpenLibrary("MADE.library", 0));
	CHECK(OldOpenLibrary("made.library") == l && l->lib_OpenCnt == 2);
	CHECK_EQ(LIBCALL(l, -30, d0, 21), 42);

	ULONG sum = l->lib_Sum;
	CHECK_EQ(SetFunction(l, -30, Negate), Twice);
	CHECK(LIBCALL(l, -30, d0, 21) == -21 && l->lib_Sum != sum && l->lib_Flags == LIBF_SUMUSED);
	SumLibrary(l);
	CHECK(MakeFunctions(l, functions, NULL) == 30 && LIBCALL(l, -30, d0, 21) == 42);
	Remove(l);

	AddResource(l);
	CHECK_EQ(OpenResource("made.library"), l);
	RemResource(l);
	CHECK(!OpenResource("made.library"));

	struct IORequest io = {0};
	AddDevice(l);
	CHECK(!OpenDevice("made.library", 0, &io, 0) && io.io_Device == (APTR)l);
	Remove(l);
}

static APTR old_vector;
static int patched_calls;
void Patch(void);
long count_call(void) { return patched_calls++, (long)old_vector; }
__asm__("Patch: subq.l #4,%sp\n movem.l %d0-%d1/%a0-%a1,-(%sp)\n jsr count_call\n move.l %d0,16(%sp)\n"
        " movem.l (%sp)+,%d0-%d1/%a0-%a1\n rts");

static void built_in(void)
{
	CHECK(OpenLibrary("exec.library", 40) == (APTR)SysBase && !OpenLibrary("exec.library", 41));
	CHECK(OpenLibrary("exec.library", 0x8000) && !OpenLibrary("absent.library", 0));
	CloseLibrary(NULL);
	CHECK(FindName(&SysBase->DeviceList, "timer.device") && !FindName(&SysBase->LibList, "timer.device"));

	for (int i = 0; i < 1000; i++) { /* often enough to be translated */
		if (i == 900)
			old_vector = SetFunction(SysBase, -294, Patch);
		CHECK_EQ(FindTask(NULL), SysBase->ThisTask);
	}
	SetFunction(SysBase, -294, old_vector);
	CHECK_EQ(patched_calls, 100);

	static const char *const names[] = {
		"dos", "utility", "graphics", "layers", "intuition", "diskfont", "icon", "expansion", "translator", "mathffp",
		"mathtrans", "mathieeedoubbas", "mathieeedoubtrans", "mathieeesingbas", "mathieeesingtrans", "asl",
		"commodities", "gadtools", "iffparse", "keymap", "locale", "workbench", "rexxsyslib"};
	for (unsigned i = 0; i < sizeof names / sizeof *names; i++) {
		char name[32];
		sprintf(name, "%s.library", names[i]);
		struct Library *l = OpenLibrary(name, 36);
		CHECK_STR(l ? l->lib_Node.ln_Name : "", name);
		CloseLibrary(l);
	}
}

static void residents(void)
{
	struct Resident *exec = FindResident("exec.library");
	CHECK(exec->rt_MatchTag == exec && exec->rt_Version == 40 && FindResident("timer.device") && !FindResident("absent"));

	static const APTR automatic[] = {(APTR)40, (APTR)functions, NULL, Init};
	static struct Resident tag = {RTC_MATCHWORD, &tag, &tag + 1, RTF_AUTOINIT | RTF_AFTERDOS, 7, NT_LIBRARY, 0,
	                              "auto.library", "auto 7.1", (APTR)automatic};
	struct Library *l = InitResident(&tag, 5);
	CHECK(l == OpenLibrary("auto.library", 7) && l->lib_Revision == 5 && l->lib_Node.ln_Type == NT_LIBRARY);
	CHECK_STR(l->lib_IdString, "auto 7.1");
	Remove(l);

	APTR modules[] = {&tag, (APTR)(1 << 31 | (ULONG)SysBase->ResModules)};
	SysBase->ResModules = modules;
	CHECK(FindResident("auto.library") == &tag && FindResident("exec.library") == exec);
	InitCode(RTF_COLDSTART, 0);
	InitCode(RTF_AFTERDOS, 8);
	CHECK(!FindName(&SysBase->LibList, "auto.library"));
	InitCode(RTF_AFTERDOS, 7);
	CHECK(FindName(&SysBase->LibList, "auto.library"));
	SysBase->ResModules = (APTR)((ULONG)modules[1] & ~(1 << 31));
	tag.rt_MatchWord = 0;
	CHECK(!InitResident(&tag, 0));
}

int main(void)
{
	structures();
	made();
	built_in();
	residents();
	return 0;
}
