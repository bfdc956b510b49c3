/* What follows the debugger's last command belongs to serial.device. */
#include <check.h>

int main(void)
{
	static char in[8];
	struct IOExtSer *r = (APTR)CreateIORequest(CreateMsgPort(), sizeof *r);
	Debug(0);
	CHECK_EQ(OpenDevice("serial.device", 0, (APTR)r, 0), 0);
	r->IOSer.io_Command = CMD_READ;
	r->IOSer.io_Data = in;
	r->IOSer.io_Length = 5;
	CHECK_EQ(DoIO((APTR)r), 0);
	CHECK_STR(in, "after");
	return 0;
}
