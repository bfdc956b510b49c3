// cc: -g1
/* Spends nine tenths of its instructions in hot, and makes 100 system calls. */
#include <amiga.h>

static volatile int sink;

static __attribute__((noipa)) void hot(void)
{
	for (int i = 0; i < 9000; i++)
		sink += i;
}

static __attribute__((noipa)) void cold(void)
{
	for (int i = 0; i < 1000; i++)
		sink -= i;
}

int main(void)
{
	for (int i = 0; i < 100; i++) {
		hot();
		cold();
		FindTask(NULL);
	}
}
