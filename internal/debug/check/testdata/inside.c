// cc: -g1
/* Frees a pointer that has been moved. */
#include "twin.h"

int main(void)
{
	char *text = AllocMem(64, 0); // allocated
	FreeMem(CORRECTED ? text : text + 8, 64); // bad-free: 8 bytes into a block of 64 bytes
}
