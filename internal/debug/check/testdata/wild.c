// cc: -g1
/* Follows a pointer that was never set. */
#include "twin.h"

int main(void)
{
	struct Node *node = AllocVec(sizeof *node, CORRECTED ? MEMF_CLEAR : 0);
	if (node->ln_Succ)
		use(node->ln_Succ->ln_Type); // unallocated: never set
	FreeVec(node);
}
