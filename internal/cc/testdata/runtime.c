// cc: -m68000
/* The run-time library's arithmetic, strings and formatting. */
#include <check.h>
#include <limits.h>
#include <stdint.h>

#define CHECK_FORMAT(want, ...) (sprintf(text, __VA_ARGS__), CHECK_STR(text, want))

static char text[64];

static void arithmetic(void)
{
	volatile int32_t a = -1234567, b = 1000;
	CHECK_EQ(a * b, -1234567000);
	CHECK_EQ(a / b, -1234);
	CHECK_EQ(a % b, -567);
	CHECK_EQ((uint32_t)a / b, 4293732);
	CHECK_EQ(UINT_MAX % (uint32_t)a, 1234566);

	volatile int64_t big = -123456789012345;
	volatile int shift = 36;
	CHECK(big / b == -123456789012);
	CHECK(big % b == -345);
	CHECK(big * b == -123456789012345000);
	CHECK(big >> shift == -1797);
	CHECK((uint64_t)b << shift == 1000ULL << 36);
}

static void formatting(void)
{
	CHECK_FORMAT("-5 70000 4294967295", "%d %ld %u", -5, 70000, -1);
	CHECK_FORMAT("[  12|12  |-012|+7|007]", "[%4d|%-4d|%04d|%+d|%.3d]", 12, 12, -12, 7, 7);
	CHECK_FORMAT("beef BEEF 17 x 100%", "%x %lX %o %c 100%%", 0xbeef, 0xbeef, 15, 'x');
	CHECK_FORMAT("-2147483648 ab   c", "%d %.2s %*s", INT_MIN, "abc", 3, "c");
	CHECK_EQ(snprintf(text, 4, "%s", "abcdef"), 6);
	CHECK_STR(text, "abc");
	CHECK_STR("é", "\xe9");
}

static void strings(void)
{
	CHECK_STR(strcat(strcpy(text, "one/"), "two/three"), "one/two/three");
	CHECK_STR(strchr(text, '/'), "/two/three");
	CHECK_STR(strrchr(text, '/'), "/three");
	CHECK_STR(strstr(text, "th"), "three");
	CHECK_STR(strstr(text, "four"), NULL);
	CHECK_STR(memmove(text + 1, text, 4), "one/wo/three");
	CHECK(strcmp("a", "\xe9") < 0);
	CHECK_EQ(atoi(" -42x"), -42);
}

static void fast_floats(void)
{
	const FFP forty_two = 0xa8000046;
	CHECK_EQ(afp("42"), forty_two);
	CHECK_EQ(afp("+.042e+03"), forty_two);
	CHECK_EQ(afp("420000.00e-0004"), forty_two);
	CHECK_EQ(afp("-0.1"), 0xcccccdbd);
	CHECK_EQ(afp("1e30"), 0xffffff7f);
	CHECK_EQ(dbf(0xffff, 420), forty_two);
	CHECK_EQ(fpa(forty_two, text), 2);
	CHECK_STR(text, "+.42000000E+02");
	fpa(0xffffff7f, text);
	CHECK_STR(text, "+.92233715E+19");
	arnd(2, fpa(afp("-9.996"), text), text);
	CHECK_STR(text, "-.10000000E+02");
	fpbcd(afp("-0.015625"), text);
	CHECK_EQ(memcmp(text, "\x15\x62\x50\x00\xff\x01\xff\xff", 8), 0);
}

static ULONG subtract(struct Hook *hook, ULONG object, ULONG *message) { return object - message[1]; }

static void hooks(void)
{
	struct Hook hook = {.h_Entry = HookEntry, .h_SubEntry = subtract};
	CHECK_EQ(CallHook(&hook, 50, 0, 8), 42);
	CHECK_EQ(CallHook(&hook, 50, "a string may come first", -8), 58);
}

int main(void)
{
	arithmetic();
	formatting();
	strings();
	fast_floats();
	hooks();
	exit(0);
}
