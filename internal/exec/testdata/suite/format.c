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

/* Calls RawDoFmt, and returns 1 from inside its subroutine, as by longjmp. */
long leaves_by_longjmp(void);
__asm__("leaves_by_longjmp: movem.l %a2-%a3/%a6,-(%sp)\n move.l 4.w,%a6\n move.l %sp,%a3\n"
        " lea 1f(%pc),%a2\n lea 2f(%pc),%a0\n jsr -522(%a6)\n illegal\n"
        "1: move.l %a3,%sp\n movem.l (%sp)+,%a2-%a3/%a6\n moveq #1,%d0\n rts\n2: .word 0");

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
