// cc: -g1
/* Gives the system a port that has been deleted. */
#include "twin.h"

int main(void)
{
	struct MsgPort *port = CreateMsgPort(); // allocated
	DeleteMsgPort(port); // freed
	if (!CORRECTED)
		GetMsg(port); // use-after-free: 0 bytes into a block of 34 bytes
}
