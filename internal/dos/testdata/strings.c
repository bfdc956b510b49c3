/* Paths, numbers, patterns, dates and messages. */
#include "dostest.h"

static char text[32];

static void paths(void)
{
	const char *path = "v:dir/file";
	CHECK_STR(FilePart(path), "file");
	CHECK_STR(PathPart(path), "/file");
	CHECK_EQ(SplitName(path, '/', text, 2, 3), 6);
	CHECK_STR(text, "di");
	CHECK_EQ((WORD)SplitName(path, '/', text, 6, sizeof text), -1);
	FAILS(AddPart(text, "abc", 8), ERROR_LINE_TOO_LONG);
	CHECK(AddPart(text, "abc", 9));
	CHECK_STR(text, "file/abc");
	LONG n;
	CHECK_EQ(StrToLong(" -12x", &n), 4);
	CHECK_EQ(n, -12);
	CHECK_EQ(StrToLong("+1", &n), -1);
}

static void patterns(void)
{
	CHECK_EQ(ParsePattern("a#?", text, sizeof text), 1);
	CHECK_EQ(MatchPattern(text, "abc"), 1);
	CHECK_EQ(MatchPattern(text, "Abc"), 0);
	CHECK_EQ(ParsePatternNoCase("a*", text, sizeof text), 0);
	CHECK_STR(text, "A*");
	((struct DosLibrary *)DOSBase)->dl_Root->rn_Flags |= RNF_WILDSTAR;
	CHECK_EQ(ParsePatternNoCase("a*", text, sizeof text), 1);
	CHECK(MatchPatternNoCase(text, "Abc"));
	CHECK_EQ(ParsePattern("a|b", text, sizeof text), -1);
	CHECK_EQ(IoErr(), ERROR_BAD_TEMPLATE);
	CHECK_EQ(ParsePattern("abc", text, 3), -1);
	CHECK_EQ(IoErr(), ERROR_LINE_TOO_LONG);
}

static void dates(void)
{
	char day[LEN_DATSTRING], date[LEN_DATSTRING] = "29-Feb-00", time[LEN_DATSTRING] = "12:34:56";
	struct DateTime t = {.dat_StrDay = day, .dat_StrDate = date, .dat_StrTime = time};
	CHECK(StrToDate(&t));
	CHECK_EQ(t.dat_Stamp.ds_Days, 8094);
	t.dat_Format = FORMAT_USA;
	CHECK(DateToStr(&t));
	CHECK_STR(day, "Tuesday");
	CHECK_STR(date, "02-29-00");
	CHECK_STR(time, "12:34:56");
	t.dat_Stamp.ds_Minute = 24 * 60;
	CHECK(!DateToStr(&t));

	struct DateStamp later;
	DateStamp(&t.dat_Stamp);
	Delay(10);
	CHECK(DateStamp(&later) == &later);
	CHECK_EQ(CompareDates(&t.dat_Stamp, &later), 10);
	t.dat_Flags = DTF_SUBST;
	DateToStr(&t);
	CHECK_STR(date, "Today");
}

static void faults(void)
{
	CHECK_EQ(Fault(ERROR_DISK_FULL, "x", text, sizeof text), 15);
	CHECK_STR(text, "x: disk is full");
	Fault(999, NULL, text, 8);
	CHECK_STR(text, "Error 9");
	CHECK_EQ(Fault(0, NULL, text, 8), 0);
	CHECK(ErrorReport(ERROR_DEVICE_NOT_MOUNTED, REPORT_INSERT, (ULONG) "Disk:", NULL));
	CHECK_EQ(IoErr(), ERROR_DEVICE_NOT_MOUNTED);
}

int main(void)
{
	struct DosLibrary *dos = (APTR)DOSBase;
	CHECK_STR(dos->dl_UtilityBase->lib_Node.ln_Name, "utility.library");
	CHECK_STR(((struct Node *)dos->dl_TimeReq->tr_node.io_Device)->ln_Name, TIMERNAME);
	paths();
	patterns();
	dates();
	faults();
	return 0;
}
