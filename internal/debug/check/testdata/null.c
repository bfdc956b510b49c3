// cc: -g1
/* Reads a field through a NULL pointer. */
#include "twin.h"

int main(void)
{
	struct MsgPort *port = FindPort("absent");
	if (CORRECTED && !port)
		return 0;
	use(port->mp_SigBit); // low-memory: read of 1 byte at $0000000f
}
