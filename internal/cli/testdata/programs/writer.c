/* writer SEED STEPS ENDING FILE...: writes to the files at random, in every way,
 * and after each write notes in "journal" how long each must be. After STEPS it
 * returns, crashes, or says "ready" and goes on until it is stopped: with the
 * ending "print" it then floods its output. It never closes what it has open. */
#include <amiga.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FILES = 16, LONGEST_WRITE = 5000 };

static ULONG state, lengths[MOST_FILES];
static BPTR files[MOST_FILES];
static UBYTE data[LONGEST_WRITE];

static ULONG choose(ULONG count)
{
	state = state * 1664525 + 1013904223;
	return (state >> 8) % count;
}

static int step(int n, const char *name)
{
	LONG length = 1 + choose(choose(4) ? 100 : LONGEST_WRITE), done = 0;
	for (LONG i = 0; i < length; i++)
		data[i] = 'a' + (lengths[n] + i + n) % 23;
	switch (choose(4)) {
	case 0:
		if (name[strlen(name) - 1] != ':') {
			if (!Close(files[n]) || !(files[n] = Open(name, MODE_READWRITE)) || Seek(files[n], 0, OFFSET_END) < 0)
				return 0;
		}
		/* fall through */
	case 1:
		done = Write(files[n], data, length);
		break;
	case 2:
		done = FWrite(files[n], data, 1, length);
		break;
	default:
		while (done < length && FPutC(files[n], data[done]) >= 0)
			done++;
	}
	lengths[n] += done;
	return done == length;
}

int main(int argc, char **argv)
{
	char **names = argv + 4, *ending = argv[3];
	LONG count = argc - 4, steps = atoi(argv[2]);
	BPTR journal = Open("journal", MODE_NEWFILE);
	state = atoi(argv[1]);
	for (int n = 0; n < count; n++)
		if (!(files[n] = Open(names[n], MODE_NEWFILE)))
			return 10;
	for (LONG i = 0;; i++) {
		if (i == steps) {
			if (!strcmp(ending, "return"))
				return 0;
			if (!strcmp(ending, "crash"))
				__asm__ volatile("illegal");
			Write(Output(), "ready\n", 6);
		}
		if (i >= steps && !strcmp(ending, "print"))
			Write(Output(), data, sizeof data);
		if (i >= 3 * steps) { /* the disks are small */
			Delay(1);
			continue;
		}
		int n = choose(count);
		if (!step(n, names[n]))
			return 11;
		Seek(journal, 0, OFFSET_BEGINNING);
		Write(journal, lengths, count * sizeof *lengths);
	}
}
