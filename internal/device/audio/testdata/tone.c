/* Plays 440 cycles of a square wave on channel 1, in four writes. */
#include <check.h>

int main(void)
{
	static struct IOAudio io[4];
	BYTE *wave = AllocMem(2, MEMF_CHIP);
	wave[0] = 100, wave[1] = -100;
	io->ioa_Request.io_Message.mn_ReplyPort = CreateMsgPort();
	io->ioa_Data = (APTR) "\2";
	io->ioa_Length = 1;
	CHECK_EQ(OpenDevice("audio.device", 0, io, 0), 0);
	io->ioa_Request.io_Command = CMD_WRITE;
	io->ioa_Request.io_Flags = ADIOF_PERVOL;
	io->ioa_Data = (APTR)wave;
	io->ioa_Length = 2;
	io->ioa_Period = 4031;
	io->ioa_Volume = 32;
	io->ioa_Cycles = 110;
	for (int i = 3; i >= 0; i--) {
		io[i] = io[0];
		BeginIO(&io[i]);
	}
	for (int i = 0; i < 4; i++)
		CHECK_EQ(WaitIO(&io[i]), 0);
	CloseDevice(io);
	return 0;
}
