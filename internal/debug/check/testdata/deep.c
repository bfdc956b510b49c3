// cc: -g1
/* Recurses without end. */
#include "twin.h"

static __attribute__((noipa)) int depth(int n) { volatile char frame[100]; frame[0] = n; return n ? depth(n - 1) + frame[0] : 0; } // stack-overflow: is used up

int main(void)
{
	use(depth(CORRECTED ? 10 : -1));
}
