// cc: -g1
/* Has Read fill more than the buffer. */
#include "twin.h"

int main(void)
{
	char *buffer = AllocVec(16, 0); // allocated
	BPTR file = Open("PROGDIR:longread", MODE_OLDFILE);
	Read(file, buffer, CORRECTED ? 16 : 20); // overrun: write of 20 bytes
	Close(file);
	FreeVec(buffer);
}
