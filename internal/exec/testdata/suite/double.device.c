/* A device with a task of its own. CMD_WRITE doubles io_Length there, and
 * CMD_READ does it at once. */
#include "module.h"

RESIDENT(NT_DEVICE, "double.device");

static struct MsgPort port = {.mp_SigBit = SIGBREAKB_CTRL_F};

static void work(void)
{
	for (;;) {
		WaitPort(&port);
		struct IOStdReq *io = (APTR)GetMsg(&port);
		io->io_Actual = 2 * io->io_Length;
		ReplyMsg(io);
	}
}

static void stop(void) { RemTask(port.mp_SigTask); }

long init(struct Library *base, BPTR list)
{
	segments = list;
	NewList(&port.mp_MsgList);
	port.mp_SigTask = CreateTask("double.device", -1, work, 1000);
	return (long)base;
}

long open(struct Library *base, struct IORequest *io, ULONG unit)
{
	if (unit)
		return io->io_Error = IOERR_OPENFAIL;
	return base->lib_OpenCnt++;
}

long begin(struct IOStdReq *io)
{
	io->io_Error = 0;
	if (io->io_Command == CMD_WRITE) {
		io->io_Flags &= ~IOF_QUICK;
		PutMsg(&port, io);
		return 0;
	}
	if (io->io_Command == CMD_READ)
		io->io_Actual = 2 * io->io_Length;
	else
		io->io_Error = IOERR_NOCMD;
	if (!(io->io_Flags & IOF_QUICK))
		ReplyMsg(io);
	return 0;
}

long cancel(struct IOStdReq *io)
{
	if (io->io_Message.mn_Node.ln_Type == NT_MESSAGE) {
		Remove(io);
		io->io_Error = IOERR_ABORTED;
		ReplyMsg(io);
	}
	return 0;
}

REGISTER_ENTRY(Init, init, d0, a0);
REGISTER_ENTRY(Open_, open, a6, a1, d0);
REGISTER_ENTRY(Begin, begin, a1);
REGISTER_ENTRY(Cancel, cancel, a1);

static const APTR functions[] = {Open_, Close_, Expunge, NULL, Begin, Cancel, (APTR)-1};
const APTR automatic[] = {(APTR)sizeof(struct Library), (APTR)functions, NULL, Init};
