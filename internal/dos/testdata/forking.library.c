/* A library whose init code starts a process and waits for its answer. */
#include <amiga.h>

static struct Task *parent;
static long answers;

static void child(void)
{
	answers++;
	Signal(parent, SIGBREAKF_CTRL_E);
}

struct Library *init(struct Library *base)
{
	DOSBase = OpenLibrary(DOSNAME, 0);
	parent = FindTask(NULL);
	if (!CreateNewProcTags(NP_Entry, child, TAG_DONE))
		return NULL;
	Wait(SIGBREAKF_CTRL_E);
	return base;
}
REGISTER_ENTRY(Init, init, d0);

struct Library *open(struct Library *base) { return base; }
REGISTER_ENTRY(OpenVector, open, a6);

static long nothing(void) { return 0; }
static long count(void) { return answers; }

static const APTR vectors[] = {OpenVector, nothing, nothing, nothing, count, (APTR)-1};
static const APTR table[] = {(APTR)sizeof(struct Library), (APTR)vectors, NULL, Init};

__attribute__((used)) const struct Resident tag = {
	RTC_MATCHWORD, (APTR)&tag, (APTR)(&tag + 1), RTF_AUTOINIT, 1, NT_LIBRARY, 0, "forking.library", "", (APTR)table,
};
