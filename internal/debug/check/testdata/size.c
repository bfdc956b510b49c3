// cc: -g1
/* Frees the size of a pointer rather than of the structure. */
#include "twin.h"

int main(void)
{
	struct Task *task = AllocMem(sizeof *task, 0); // allocated
	FreeMem(task, CORRECTED ? sizeof *task : sizeof task); // wrong-size: is freed as 4 bytes
}
