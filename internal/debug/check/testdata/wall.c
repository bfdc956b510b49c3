// cc: -g1
/* Has a function overrun a buffer that the checker does not know the size of. */
#include "twin.h"

int main(void)
{
	char *buffer = AllocVec(CORRECTED ? 100 : 8, MEMF_CLEAR); // allocated
	AddPart(buffer, "a rather long name", 100);
	FreeVec(buffer); // overrun: a system function has written past the end
}
