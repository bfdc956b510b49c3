// cc: -g1
/* Writes before a block from a pool. */
#include "twin.h"

int main(void)
{
	APTR pool = CreatePool(0, 1000, 100);
	volatile long *numbers = AllocPooled(pool, 40); // allocated
	numbers[CORRECTED - 1] = 1; // underrun: 4 bytes before a block of 40 bytes
	DeletePool(pool);
}
