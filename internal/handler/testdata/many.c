/* many FILES LOCKS: creates files in the current directory, lists them, finds them
 * in another letter case, holds locks on some all at once, and deletes them. */
#include <amiga.h>
#include <check.h>
#include <stdio.h>

static char *numbered(const char *format, long number)
{
	static char name[32];
	sprintf(name, format, number);
	return name;
}

int main(int argc, char **argv)
{
	LONG files, held, count = 0;
	if (argc != 3 || StrToLong(argv[1], &files) < 0 || StrToLong(argv[2], &held) < 0)
		return RETURN_ERROR;
	for (long i = 0; i < files; i++) {
		BPTR file = Open(numbered("file%d", i), MODE_NEWFILE);
		count += file && Close(file);
	}
	CHECK_EQ(count, files);

	struct FileInfoBlock *fib = AllocDosObject(DOS_FIB, NULL);
	BPTR dir = Lock("", SHARED_LOCK);
	for (count = 0, Examine(dir, fib); ExNext(dir, fib);)
		count += fib->fib_DirEntryType == ST_FILE;
	CHECK_EQ(count, files);
	UnLock(dir);
	FreeDosObject(DOS_FIB, fib);

	BPTR *locks = AllocVec((held + 1) * sizeof *locks, MEMF_ANY);
	count = 0;
	for (long i = 0; i < held; i++)
		count += (locks[i] = Lock(numbered("File%d", i % files), SHARED_LOCK)) != 0;
	CHECK_EQ(count, held);
	while (held--)
		UnLock(locks[held]);
	FreeVec(locks);

	count = 0;
	for (long i = 0; i < files; i++)
		count += DeleteFile(numbered("FILE%d", i)) != 0;
	CHECK_EQ(count, files);
	return 0;
}
