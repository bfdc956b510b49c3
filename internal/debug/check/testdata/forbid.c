// cc: -g1
/* Waits with task switching off. */
#include "twin.h"

int main(void)
{
	Forbid();
	if (CORRECTED)
		Permit();
	Delay(1); // broken-forbid: other tasks run
	if (!CORRECTED)
		Permit();
}
