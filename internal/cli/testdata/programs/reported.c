// cc: -m68000
/* reported NAME: does one thing that has failed in other runtimes. */
#include <amiga.h>
#include <check.h>
#include <string.h>

static void *open(const char *name)
{
	struct Library *base = OpenLibrary(name, 0);
	CHECK(base != NULL);
	return base;
}

/* What libnix calls before and after main. */
static void startup(void)
{
	static struct SignalSemaphore semaphore;
	static struct MemHeader header;
	struct MemChunk *chunk = AllocMem(256, MEMF_CLEAR);
	char name[256];

	CHECK(GetProgramName(name, sizeof name));
	InitSemaphore(&semaphore);
	ObtainSemaphore(&semaphore);
	header.mh_Lower = header.mh_First = chunk;
	header.mh_Upper = (char *)chunk + 256;
	header.mh_Free = chunk->mc_Bytes = 256;
	CHECK(Allocate(&header, 16) == chunk);
	ReleaseSemaphore(&semaphore);
}

/* In each format 1 comes from an integer, and is the cosine of 0. */
static void math(void)
{
	enum { FLT = -36, COS = -42 };
	CHECK_EQ(LIBCALL(open("mathffp.library"), FLT, d0, 1), 0x80000041);
	CHECK_EQ(LIBCALL(open("mathtrans.library"), COS, d0, 0), 0x80000041);
	CHECK_EQ(LIBCALL(open("mathieeesingbas.library"), FLT, d0, 1), 0x3f800000);
	CHECK_EQ(LIBCALL(open("mathieeesingtrans.library"), COS, d0, 0), 0x3f800000);
	CHECK_EQ(LIBCALL(open("mathieeedoubbas.library"), FLT, d0, 1), 0x3ff00000);
	CHECK_EQ(LIBCALL(open("mathieeedoubtrans.library"), COS, d0, 0, d1, 0), 0x3ff00000);
}

/* Steps over the faulting word: the stack holds the trap's number, SR and PC. */
__asm__("skip: addq.l #4,%sp; addq.l #2,2(%sp); rte");
void skip(void);

int main(int argc, char **argv)
{
	const char *what = argc > 1 ? argv[1] : "";

	if (!strcmp(what, "startup"))
		startup();
	else if (!strcmp(what, "math"))
		math();
	else if (!strcmp(what, "helper"))
		CloseLibrary(open("helper.library"));
	else if (!strcmp(what, "absent"))
		return OpenLibrary("absent.library", 0) ? 0 : RETURN_FAIL;
	else if (!strcmp(what, "divide"))
		__asm__ volatile("divu %0,%%d0" : : "d"(FindTask(NULL) ? 0 : 1) : "d0");
	else if (!strcmp(what, "odd"))
		__asm__ volatile("tst.w 1(%0)" : : "a"(argv));
	else {
		if (!strcmp(what, "handled"))
			FindTask(NULL)->tc_TrapCode = skip;
		__asm__ volatile("illegal");
	}
	return 0;
}
