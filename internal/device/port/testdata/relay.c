/* Sends back 10 MiB, and returns as soon as the last write is done. */
#include <check.h>

int main(void)
{
	static char buffer[40960];
	struct IOExtSer *r = (APTR)CreateIORequest(CreateMsgPort(), sizeof *r);
	r->io_SerFlags = SERF_XDISABLED;
	CHECK_EQ(OpenDevice("serial.device", 0, (APTR)r, 0), 0);
	r->IOSer.io_Data = buffer;
	r->IOSer.io_Length = sizeof buffer;
	for (int i = 0; i < 2 * 256; i++) {
		r->IOSer.io_Command = i % 2 ? CMD_WRITE : CMD_READ;
		CHECK_EQ(DoIO((APTR)r), 0);
	}
	CloseDevice((APTR)r);
	return 0;
}
