/* The built-in locale: characters, sorting, dates and formatting. */
#include <check.h>

static struct Locale *locale;
static char buffer[100], *cursor;

static long put(struct Hook *hook, struct Locale *in, long c) {
	CHECK_EQ(in, locale);
	return *cursor++ = c;
}
static long get(void) { return *cursor++; }

static struct Hook putHook = {.h_Entry = HookEntry, .h_SubEntry = (HOOKFUNC)put};
static struct Hook getHook = {.h_Entry = HookEntry, .h_SubEntry = (HOOKFUNC)get};

#define SIZE(class) ({ int n = 0; for (int c = 0; c < 256; c++) n += !!class(locale, c); n; })

static void characters(void) {
	CHECK(SIZE(IsAlNum) == 125 && IsAlNum(locale, '7') && !IsAlNum(locale, '_'));
	CHECK(SIZE(IsAlpha) == 115 && IsAlpha(locale, 0xe4) && !IsAlpha(locale, 0xf7));
	CHECK(SIZE(IsCntrl) == 65 && IsCntrl(locale, 0x9b));
	CHECK(SIZE(IsDigit) == 10 && IsDigit(locale, '0'));
	CHECK(SIZE(IsGraph) == 189 && !IsGraph(locale, 0xa0));
	CHECK(SIZE(IsLower) == 58 && IsLower(locale, 0xdf));
	CHECK(SIZE(IsPrint) == 196 && IsPrint(locale, '\t'));
	CHECK(SIZE(IsPunct) == 64 && IsPunct(locale, 0xbf));
	CHECK(SIZE(IsSpace) == 7 && IsSpace(locale, 0xa0));
	CHECK(SIZE(IsUpper) == 58 && IsUpper(locale, 0xc4));
	CHECK(SIZE(IsXDigit) == 22 && IsXDigit(locale, 'f'));
	CHECK(ConvToUpper(locale, 0xe4) == 0xc4 && ConvToUpper(locale, 0xff) == 0xff);
	CHECK(ConvToLower(locale, 'Q') == 'q' && ConvToLower(locale, '1') == '1');
}

static void sorting(void) {
	CHECK_EQ(StrnCmp(locale, "abc", "ABC", -1, SC_ASCII), 0);
	CHECK(StrnCmp(locale, "\xe4", "b", -1, SC_ASCII) > 0 && StrnCmp(locale, "\xe4", "b", -1, SC_COLLATE1) < 0);
	CHECK_EQ(StrnCmp(locale, "cote", "c\xf4te", -1, SC_COLLATE1), 0);
	CHECK(StrnCmp(locale, "cote", "c\xf4te", -1, SC_COLLATE2) < 0 && StrnCmp(locale, "abc", "ABC", -1, SC_COLLATE2) > 0);
	CHECK_EQ(StrnCmp(locale, "abc", "abcd", 3, SC_COLLATE2), 0);

	CHECK_EQ(StrConvert(locale, "\xe4X", buffer, 8, SC_COLLATE2), 4);
	CHECK_STR(buffer, "AX\xe4");
	CHECK_EQ(StrConvert(locale, "hello", buffer, 0, SC_ASCII), 0);
	CHECK_EQ(StrConvert(locale, "hello", buffer, 4, SC_ASCII), 4);
	CHECK_STR(buffer, "HEL");
}

static const char *date(const char *template) {
	cursor = buffer;
	struct DateStamp stamp = {789, 13 * 60 + 5, 350};
	FormatDate(locale, template, &stamp, &putHook);
	return buffer;
}

static const char *parse(const char *template, char *text) {
	struct DateStamp stamp;
	cursor = text;
	if (!ParseDate(locale, &stamp, template, &getHook))
		return "no";
	sprintf(buffer, "%d/%d/%d", stamp.ds_Days, stamp.ds_Minute, stamp.ds_Tick);
	return buffer;
}

static void dates(void) {
	CHECK_STR(date(locale->loc_DateTimeFormat), "Friday February 29 1980 1:05 PM");
	CHECK_STR(date("%c|%D|%r|%R%n"), "Fri Feb 29 13:05:07 1980|02/29/80|01:05:07 PM|13:05\n");
	CHECK_STR(date("%j %U %W %w %q %%%z%"), "060 08 08 5 13 %%");

	CHECK_STR(parse("%m/%d/%y %H:%M:%S", "12/25/93 12:34:56"), "5837/754/2800");
	CHECK_STR(parse("%A %e %b %Y", "monday  5 FEBRUARY 1990"), "4418/0/0");
	CHECK_STR(parse("%y %I:%M %p", "77 12:30 am"), "36160/30/0");
	CHECK_STR(parse("%m/%d/%y", "02/29/93"), "no");
	CHECK_STR(parse("%m/%d/%y", "12-25-93"), "no");
	CHECK_STR(parse("%m/%d/%Y", "02/08/2114"), "no");
	CHECK_STR(parse("%d", "4294967301"), "no");
	CHECK_STR(parse("", ""), "no");
}

static const char *format(const char *template, APTR data, long used) {
	cursor = buffer;
	CHECK_EQ(FormatString(locale, template, data, &putHook), (char *)data + used);
	return buffer;
}

static void formatting(void) {
	CHECK_STR(format("%d %u %x %X %c", (WORD[]){-1, -1, 0xbeef, 0xbeef, 'A'}, 10), "-1 65535 BEEF beef A");
	CHECK_STR(format("%lD|%-10lU|%05ld|%5ld", ARGS(-1234567, 123456, -7, 7), 16), "-1,234,567|123,456   |-0007|    7");
	CHECK_STR(format("%2$ld %1$d %1$d", (WORD[]){5, 1, 0x1170}, 6), "70000 5 5");
	static const char bstring[] __attribute__((aligned(4))) = "\5Amigas";
	CHECK_STR(format("%8.2s|%b|%s|100%%%y", ARGS((long)"hello", MKBADDR(bstring), NULL), 12), "      he|Amiga||100%y");
}

int main(void) {
	LocaleBase = OpenLibrary("locale.library", 38);
	locale = OpenLocale(NULL);
	CHECK_STR(locale->loc_LanguageName, "english.language");
	CHECK_STR(locale->loc_PrefLanguages[0], "english");
	CHECK_EQ(locale->loc_PrefLanguages[1], NULL);
	CHECK_STR(locale->loc_DecimalPoint, ".");
	CHECK_STR(locale->loc_MonIntCS, "USD");
	CHECK_STR(GetLocaleStr(locale, MON_12), "December");
	CHECK_STR(GetLocaleStr(locale, FUTURESTR), "Future");
	CHECK_EQ(GetLocaleStr(locale, MAXSTRMSG), NULL);
	characters();
	sorting();
	dates();
	formatting();
	CloseLocale(locale);
	CloseLocale(NULL);
	return 0;
}
