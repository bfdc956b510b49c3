#include <check.h>

static char text[64];
void Store(void);
__asm__("Store: move.b %d0,(%a3)+\n rts");

static const char *format(const char *pattern, const void *data, int used)
{
	memset(text, '#', sizeof text);
	CHECK_EQ((char *)RawDoFmt(pattern, data, Store, text) - (char *)data, used);
	return text;
}

static void *escape[5];
void give_up(void) { __builtin_longjmp(escape, 1); }

static __attribute__((noinline)) int leaves_by_longjmp(void)
{
	if (__builtin_setjmp(escape))
		return 1;
	RawDoFmt("x", NULL, give_up, NULL);
	return 0;
}

int main(void)
{
	CHECK_STR(format("%d %u %x %X%c", (WORD[]){-50, -50, -50, 0xab, '!'}, 10), "-50 65486 FFCE ab!");
	CHECK_STR(format("%ld %lu %lx%lc", ARGS(1 << 31, -1, 0xdeadbeef, '?'), 16), "-2147483648 4294967295 DEADBEEF?");
	CHECK_STR(format("%5ld|%-5ld|%05ld|%-05ld|%1ld", ARGS(42, 42, -42, 42, 420), 20), "   42|42   |-0042|42   |420");
	CHECK_STR(format("%5.2s|%-4s|%s|%.0s|%04s", ARGS((long)"abc", "abc", NULL, "abc", "-a"), 20), "   ab|abc |||00-a");
	CHECK_STR(format("100%% %e%l", text, 0), "100% e");
	CHECK_STR(format("%2$s %1$3ld", ARGS(7, "at"), 8), "at   7");

	char *counted = AllocVec(8, 0);
	CopyMem("\5hello!", counted, 7);
	CHECK_STR(format("%b|%.3b|%b|", ARGS(MKBADDR(counted), MKBADDR(counted), 0), 12), "hello|hel||");
	FreeVec(counted);

	RawDoFmt("%s", ARGS((long)"stored"), NULL, text);
	CHECK_STR(text, "stored");

	int left = 0;
	for (int i = 0; i < 1000; i++)
		left += leaves_by_longjmp();
	CHECK_EQ(left, 1000);
	return 0;
}
