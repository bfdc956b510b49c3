// cc: -g1
/* Reads a word at an odd address. */
#include "twin.h"

int main(void)
{
	static char bytes[8] __attribute__((aligned(2)));
	use(*(volatile short *)(bytes + 1 + CORRECTED)); // odd-address: read of 2 bytes
}
