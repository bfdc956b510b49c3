// cc: -g1
/* Frees a block twice. */
#include "twin.h"

int main(void)
{
	APTR block = AllocVec(100, 0); // allocated
	FreeVec(block); // freed
	FreeVec(CORRECTED ? NULL : block); // double-free: a block of 100 bytes
}
