/* MatchFirst and ExAll. */
#include "dostest.h"

static struct { struct AnchorPath anchor; char path[64]; } scan __attribute__((aligned(4)));

/* Lists the matches, with < before a directory that is left, and the final code. */
static const char *matches(const char *pattern, BOOL enter)
{
	static char list[256];
	struct AnchorPath *a = &scan.anchor;
	char *end = list;
	LONG code;
	memset(&scan, 0, sizeof scan);
	a->ap_Strlen = sizeof scan.path;
	for (code = MatchFirst(pattern, a); !code; code = MatchNext(a)) {
		BOOL left = a->ap_Flags & APF_DIDDIR;
		end += sprintf(end, "%s%s ", left ? "<" : "", a->ap_Buf);
		a->ap_Flags &= ~APF_DIDDIR;
		if (enter && !left)
			a->ap_Flags |= APF_DODIR;
		if (a->ap_Info.fib_DirEntryType == ST_FILE) {
			BPTR old = CurrentDir(a->ap_Current->an_Lock);
			CHECK_STR(get(a->ap_Info.fib_FileName), "text");
			CurrentDir(old);
		}
	}
	MatchEnd(a);
	sprintf(end, "%d", (int)code);
	return list;
}

static void matching(void)
{
	CHECK_STR(matches("top/#?.C", FALSE), "top/a.c 232");
	CHECK_STR(matches("Work:t?p/#?/b.c", FALSE), "Work:top/sub/b.c 232");
	CHECK_STR(matches("top/sub//a.?", FALSE), "top/sub//a.c 232");
	CHECK_STR(matches("top/#?.x", FALSE), "232");
	CHECK_STR(matches("top/x", FALSE), "205");
	CHECK_STR(matches("no/#?", FALSE), "205");
	CHECK_STR(matches("TOP/A.C", TRUE), "TOP/A.C 232");
	CHECK_STR(matches("top/sub", TRUE), "top/sub top/sub/b.c <top/sub 232");
	CHECK_STR(matches("top/s#?", TRUE), "top/sub top/sub/b.c <top/sub 232");
	CHECK_STR(matches("T:", TRUE), "T: <T: 232");
	put("RAM:T/x", "text");
	CHECK_STR(matches("RAM:", FALSE), "RAM: 232");
	CHECK_STR(matches("T:", TRUE), "T: T:x <T: 232");

	struct AnchorPath *a = &scan.anchor;
	a->ap_Strlen = 4;
	CHECK_EQ(MatchFirst("top/#?", a), ERROR_BUFFER_OVERFLOW);
	CHECK(a->ap_Flags & APF_ITSWILD);
	a->ap_BreakBits = SIGBREAKF_CTRL_C;
	Signal(FindTask(NULL), SIGBREAKF_CTRL_C);
	CHECK_EQ(MatchNext(a), ERROR_BREAK);
	CHECK_EQ(a->ap_FoundBreak, SIGBREAKF_CTRL_C);
	MatchEnd(a);
}

long no_directories(struct ExAllData *entry, LONG *type) { return *type == ED_COMMENT && entry->ed_Type < 0; }
REGISTER_ENTRY(NoDirectories, no_directories, a1, a2);

static int count_all(BPTR dir, struct ExAllControl *control)
{
	static LONG buffer[30];
	int count = 0;
	BOOL more;
	do {
		more = ExAll(dir, (APTR)buffer, sizeof buffer, ED_COMMENT, control) != 0;
		if (!more)
			CHECK_EQ(IoErr(), ERROR_NO_MORE_ENTRIES);
		for (struct ExAllData *e = control->eac_Entries ? (APTR)buffer : NULL; e; e = e->ed_Next, count++)
			CHECK(e->ed_Name[0] == 'f' && e->ed_Size == 4 && !e->ed_Comment[0]);
	} while (more);
	control->eac_LastKey = 0;
	return count;
}

static void exall(void)
{
	char name[16], tokens[16];
	LONG buffer[8];
	makedir("many"), makedir("many/dir");
	for (int i = 0; i < 15; i++) {
		sprintf(name, "many/f%d", i);
		put(name, "text");
	}
	BPTR dir = Lock("many", SHARED_LOCK);
	struct ExAllControl *control = AllocDosObject(DOS_EXALLCONTROL, NULL);
	ParsePatternNoCase("F1#?", tokens, sizeof tokens);
	control->eac_MatchString = tokens;
	CHECK_EQ(count_all(dir, control), 6);
	struct Hook hook = {.h_Entry = (APTR)NoDirectories};
	control->eac_MatchFunc = &hook;
	CHECK_EQ(count_all(dir, control), 6);
	control->eac_MatchString = NULL;
	CHECK_EQ(count_all(dir, control), 15);
	FAILS(ExAll(dir, (APTR)buffer, sizeof buffer, 99, control), ERROR_BAD_NUMBER);

	control->eac_MatchFunc = NULL;
	CHECK(ExAll(dir, (APTR)buffer, sizeof buffer, ED_NAME, control));
	ExAllEnd(dir, (APTR)buffer, sizeof buffer, ED_NAME, control);
	FreeDosObject(DOS_EXALLCONTROL, control);
	UnLock(dir);
}

int main(void)
{
	makedir("top"), makedir("top/sub");
	put("top/a.c", "text"), put("top/sub/b.c", "text");
	matching();
	/* No lock is left behind. */
	CHECK(DeleteFile("top/sub/b.c") && DeleteFile("top/sub") && DeleteFile("top/a.c") && DeleteFile("top"));
	exall();
	return 0;
}
