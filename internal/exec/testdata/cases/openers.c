/* Uses the two libraries that builtin_test.go writes in Go. */
#include <check.h>

#define Add(base, amount) LIBCALL(base, -30, d0, amount)

static long shown(struct Library *base) { return *(long *)(base + 1); }
static struct Library *listed(void) { return (APTR)FindName(&SysBase->LibList, "own.library"); }

static void shared(void)
{
	struct Library *a = OpenLibrary("shared.library", 1);
	CHECK(!OpenLibrary("shared.library", 2));
	struct Library *b = OpenLibrary("shared.library", 4);
	CHECK(a && a == b && a->lib_OpenCnt == 2);
	CHECK(Add(a, 3) == 3 && Add(b, 4) == 7);
	CloseLibrary(a);
	CloseLibrary(b);
	CloseLibrary(b);
	CHECK_EQ(a->lib_OpenCnt, 0);
}

static void own(void)
{
	struct Library *a = OpenLibrary("own.library", 1);
	CHECK(!OpenLibrary("own.library", 2));
	struct Library *b = OpenLibrary("own.library", 4);
	CHECK(a && b && a != b && a != listed() && b != listed());
	CHECK(a->lib_Version == 4 && a->lib_OpenCnt == 1 && listed()->lib_OpenCnt == 2);
	CHECK_STR(b->lib_Node.ln_Name, "own.library");
	CHECK(Add(a, 3) == 3 && Add(b, 4) == 4 && Add(a, 5) == 8);
	CHECK(shown(a) == 8 && shown(b) == 4 && shown(listed()) == 0);
	CloseLibrary(listed());
	CHECK_EQ(listed()->lib_OpenCnt, 2);
	CloseLibrary(a);
	CloseLibrary(b);
	CHECK_EQ(listed()->lib_OpenCnt, 0);
	a = OpenLibrary("own.library", 0);
	CHECK_EQ(shown(a), 0);
	CloseLibrary(a);
}

APTR old_add;
void Double(void);
__asm__("Double: add.l %d0,%d0\n move.l old_add,-(%sp)\n rts");

static void patch(void)
{
	struct Library *a = OpenLibrary("own.library", 0), *b = OpenLibrary("own.library", 0);
	old_add = SetFunction(a, -30, Double);
	CHECK(Add(a, 1) == 2 && Add(b, 1) == 1);
	CHECK_EQ(SetFunction(listed(), -30, Double), old_add);
	struct Library *c = OpenLibrary("own.library", 0);
	CHECK(Add(c, 2) == 4 && Add(b, 1) == 2);
	SumLibrary(b);
	SumLibrary(c);
	SetFunction(listed(), -30, old_add);
	CloseLibrary(a);
	CloseLibrary(b);
	CloseLibrary(c);
}

static struct Library *handed;

static void child(void)
{
	for (int i = 1; i <= 3; i++) {
		struct Library *l = OpenLibrary("own.library", 0);
		Add(l, i);
		if (i == 2)
			handed = l;
	}
	CloseLibrary(handed);
}

static void abandon(void)
{
	struct Library *mine = OpenLibrary("own.library", 0);
	CreateTask("child", 1, child, 4096);
	Delay(1);
	CHECK(listed()->lib_OpenCnt == 1 && Add(mine, 9) == 9);
	CloseLibrary(mine);
}

/* More openings than there are gates for, if each took its own. */
static void many(void)
{
	ULONG before = 0;
	for (int i = 0; i < 3000; i++) {
		struct Library *l = OpenLibrary("own.library", 0);
		CHECK_EQ(Add(l, 1), 1);
		CloseLibrary(l);
		if (i == 0)
			before = AvailMem(MEMF_ANY);
	}
	CHECK_EQ(AvailMem(MEMF_ANY), before);
}

static void closed(void)
{
	struct Library *l = OpenLibrary("own.library", 0);
	CloseLibrary(l);
	Add(l, 1);
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} cases[] = {{"shared", shared}, {"own", own}, {"patch", patch}, {"abandon", abandon}, {"many", many}, {"closed", closed}};
	for (unsigned i = 0; i < sizeof cases / sizeof *cases; i++)
		if (argc == 2 && !strcmp(argv[1], cases[i].name))
			return cases[i].run(), 0;
	return 10;
}
