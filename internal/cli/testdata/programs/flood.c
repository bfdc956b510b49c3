/* Leaves some text in the buffer of one handle on SER:, and floods another. */
#include <amiga.h>

static char data[16384];

int main(void)
{
	BPTR quiet = Open("SER:", MODE_NEWFILE), loud = Open("SER:", MODE_NEWFILE);
	FPuts(quiet, "tail");
	while (Write(loud, data, sizeof data) > 0)
		;
	return 10;
}
