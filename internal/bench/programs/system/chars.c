/* 400,000 buffered dos calls: a file written and read back a byte at a time. */
#include <amiga.h>

enum { SIZE = 200000 };

int main(void)
{
	BPTR file = Open("chars.tmp", MODE_NEWFILE);
	long matching = 0;
	for (long i = 0; i < SIZE; i++)
		FPutC(file, 'a' + i % 26);
	Close(file);
	file = Open("chars.tmp", MODE_OLDFILE);
	for (long i = 0; i < SIZE; i++)
		matching += FGetC(file) == 'a' + i % 26;
	Close(file);
	DeleteFile("chars.tmp");
	PutStr(matching == SIZE ? "ok\n" : "wrong bytes\n");
	return 0;
}
