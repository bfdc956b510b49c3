/* The functions behind check.h. */
#include "lib.h"
#include <check.h>

static void fail(const char *file, int line, const char *text)
{
	check_failures++;
	KPrintF("%s:%d: %s", file, line, text);
}

PUBLIC int check_true(const char *file, int line, const char *text, int held)
{
	if (!held) {
		fail(file, line, text);
		KPrintF(" is false\n");
	}
	return held;
}

PUBLIC int check_equal(const char *file, int line, const char *text, long got, long want)
{
	if (got != want) {
		fail(file, line, text);
		KPrintF(" is %d (0x%x), want %d (0x%x)\n", got, got, want, want);
	}
	return got == want;
}

PUBLIC int check_string(const char *file, int line, const char *text, const void *got, const void *want)
{
	int held = got && want ? strcmp(got, want) == 0 : got == want;
	if (!held) {
		fail(file, line, text);
		KPrintF(" is \"%s\", want \"%s\"\n", got, want);
	}
	return held;
}
