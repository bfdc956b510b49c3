// cc: -g1
/* Sends a request that the timer still has. */
#include "twin.h"

int main(void)
{
	struct MsgPort *port = CreateMsgPort();
	struct timerequest *timer = CreateIORequest(port, sizeof *timer);
	OpenDevice(TIMERNAME, UNIT_VBLANK, timer, 0);
	timer->tr_node.io_Command = TR_ADDREQUEST;
	timer->tr_time.tv_secs = 1;
	SendIO(timer); // started
	if (CORRECTED)
		WaitIO(timer);
	DoIO(timer); // io-in-flight: while the device still has it
	CloseDevice(timer);
	DeleteIORequest(timer);
	DeleteMsgPort(port);
}
