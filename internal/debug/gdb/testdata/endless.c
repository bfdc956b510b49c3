/* Waits for ever, or with an argument spins for ever. */
#include <amiga.h>

int main(void)
{
	for (;;)
		if (CommandLength == 1)
			Delay(1000);
}
