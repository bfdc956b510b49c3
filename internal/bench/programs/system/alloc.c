/* 400,000 exec calls: allocations of mixed sizes, freed out of order. */
#include <amiga.h>

enum { SLOTS = 256 };
static APTR block[SLOTS];

int main(void)
{
	for (unsigned i = 0; i < 200000; i++) {
		unsigned slot = i * 2654435761u >> 24;
		if (block[slot])
			FreeVec(block[slot]);
		if (!(block[slot] = AllocVec(8 + i % 500, 0)))
			return 20;
	}
	for (int slot = 0; slot < SLOTS; slot++)
		FreeVec(block[slot]);
	PutStr("ok\n");
	return 0;
}
