// cc: -g1
/* Forgets room for the NUL, and does so repeatedly. */
#include "twin.h"

int main(void)
{
	for (int i = 0; i < 50; i++) {
		volatile char *text = AllocMem(5 + CORRECTED, 0); // allocated
		text[5] = 0; // overrun: 0 bytes past the end of a block of 5 bytes
		FreeMem(text, 5 + CORRECTED);
	}
}
