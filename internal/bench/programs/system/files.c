/* 2,000 files in one directory: created, found in another letter case, deleted. */
#include <amiga.h>

enum { FILES = 2000 };

static char *numbered(char *name, int number)
{
	for (int digit = 7; digit > 3; digit--, number /= 10)
		name[digit] = '0' + number % 10;
	return name;
}

int main(void)
{
	static char lower[] = "file0000", upper[] = "FILE0000";
	int done = 0;
	for (int i = 0; i < FILES; i++) {
		BPTR file = Open(numbered(lower, i), MODE_NEWFILE);
		done += Write(file, lower, 8) == 8;
		Close(file);
	}
	for (int i = 0; i < FILES; i++) {
		BPTR lock = Lock(numbered(upper, i), SHARED_LOCK);
		UnLock(lock);
		done += lock && DeleteFile(upper);
	}
	PutStr(done == 2 * FILES ? "ok\n" : "a file went missing\n");
	return 0;
}
