// cc: -g1
/* Frees a node, and then follows its link. */
#include "twin.h"

int main(void)
{
	struct Node *volatile node = AllocMem(sizeof *node, MEMF_CLEAR); // allocated
	if (CORRECTED)
		use(node->ln_Succ);
	FreeMem(node, sizeof *node); // freed
	if (!CORRECTED)
		use(node->ln_Succ); // use-after-free: read of 4 bytes
}
