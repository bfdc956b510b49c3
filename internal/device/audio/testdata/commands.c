#include <check.h>

#define UNIT(io) ((long)(io)->ioa_Request.io_Unit)
#define PERIOD 3547 /* a sample takes a millisecond */

static struct MsgPort *port;
static BYTE *wave;
static struct timeval mark;

/* The milliseconds since the last call. */
static long lap(void)
{
	struct timeval before = mark;
	GetSysTime(&mark);
	return ((long)(mark.tv_secs - before.tv_secs) * 1000000 + (long)(mark.tv_micro - before.tv_micro) + 500) / 1000;
}

static struct IOAudio *copy(struct IOAudio *from)
{
	struct IOAudio *io = (APTR)CreateIORequest(port, sizeof *io);
	if (from)
		CopyMem(from, io, sizeof *io);
	return io;
}

static struct IOAudio *begin(struct IOAudio *io, int command, long unit, int flags)
{
	io->ioa_Request.io_Command = command;
	io->ioa_Request.io_Unit = (APTR)unit;
	io->ioa_Request.io_Flags = flags | IOF_QUICK;
	BeginIO(io);
	return io;
}

static long run(struct IOAudio *io, int command, long unit, int flags) { return WaitIO(begin(io, command, unit, flags)); }

static struct IOAudio *choices(struct IOAudio *io, char *masks, int precedence)
{
	io->ioa_Request.io_Message.mn_Node.ln_Pri = precedence;
	io->ioa_Data = (APTR)masks;
	io->ioa_Length = masks[1] ? 2 : 1;
	io->ioa_AllocKey = 0;
	return io;
}

/* Starts a write whose cycle takes 10 milliseconds. */
static struct IOAudio *play(struct IOAudio *owner, long unit, int cycles, int flags)
{
	struct IOAudio *io = copy(owner);
	io->ioa_Data = (APTR)wave;
	io->ioa_Length = 10;
	io->ioa_Period = PERIOD;
	io->ioa_Volume = 64;
	io->ioa_Cycles = cycles;
	io->ioa_WriteMsg.mn_ReplyPort = port;
	return begin(io, CMD_WRITE, unit, ADIOF_PERVOL | flags);
}

static void writes(struct IOAudio *io)
{
	lap();
	struct IOAudio *a = play(io, 3, 3, 0), *b = play(io, 1, 2, ADIOF_WRITEMESSAGE), *c;
	CHECK(UNIT(a) == 1 && !CheckIO(a) && !GetMsg(port));
	CHECK(run(io, CMD_READ, 1, 0) == 0 && io->ioa_Data == (APTR)a);
	CHECK(WaitIO(a) == 0 && GetMsg(port) == &b->ioa_WriteMsg);
	CHECK_EQ(lap(), 30);
	CHECK(run(io, ADCMD_WAITCYCLE, 1, 0) == 0 && lap() == 10);
	CHECK(run(io, CMD_STOP, 1, 0) == 0);
	CHECK(WaitIO(play(io, 2, 5, 0)) == 0 && lap() == 50 && !CheckIO(b));
	CHECK(run(io, CMD_START, 1, 0) == 0 && WaitIO(b) == 0 && lap() == 10);
	CHECK(run(io, CMD_READ, 1, 0) == 0 && io->ioa_Data == NULL);
	CHECK(run(io, ADCMD_WAITCYCLE, 1, 0) == 0 && lap() == 0);

	a = play(io, 1, 2, 0);
	io->ioa_Period = 2 * PERIOD;
	CHECK(run(io, ADCMD_PERVOL, 1, ADIOF_SYNCCYCLE) == 0 && WaitIO(a) == 0 && lap() == 30);
	a = play(io, 1, 2, 0);
	CHECK(run(io, ADCMD_PERVOL, 1, 0) == 0 && WaitIO(a) == 0 && lap() == 39);
	a = play(io, 1, 0, 0);
	CHECK(run(io, ADCMD_FINISH, 1, ADIOF_SYNCCYCLE) == 0 && WaitIO(a) == 0 && lap() == 10);

	a = play(io, 1, 0, 0), b = play(io, 1, 0, 0), c = play(io, 1, 0, 0);
	CHECK(run(io, ADCMD_FINISH, 1, 0) == 0 && CheckIO(a) && WaitIO(a) == 0);
	AbortIO(b);
	CHECK_EQ(WaitIO(b), IOERR_ABORTED);
	a = begin(copy(io), ADCMD_WAITCYCLE, 1, 0);
	CHECK(run(io, CMD_FLUSH, 1, 0) == 0 && WaitIO(c) == IOERR_ABORTED && WaitIO(a) == IOERR_ABORTED);
	run(io, CMD_STOP, 1, 0);
	a = play(io, 1, 1, 0);
	CHECK(run(io, CMD_RESET, 1, 0) == 0 && WaitIO(a) == IOERR_ABORTED && WaitIO(play(io, 1, 1, 0)) == 0);

	CHECK(run(io, CMD_UPDATE, 3, 0) == 0 && UNIT(io) == 3);
	CHECK(run(io, CMD_CLEAR, 15, 0) == ADIOERR_NOALLOCATION && UNIT(io) == 3);
	CHECK_EQ(WaitIO(play(io, 4, 1, 0)), ADIOERR_NOALLOCATION);
	CHECK_EQ(run(io, 99, 1, 0), IOERR_NOCMD);
}

/* io has channels 0 and 1 at precedence 0. */
static void allocation(struct IOAudio *io)
{
	struct IOAudio *low = choices(copy(io), "\3\14", -5), *thief = choices(copy(io), "\1\4", 9), *late = copy(io);
	CHECK(run(low, ADCMD_ALLOCATE, 0, 0) == 0 && UNIT(low) == 12 && low->ioa_AllocKey != io->ioa_AllocKey);
	struct IOAudio *sound = play(low, 4, 0, 0);
	CHECK(run(thief, ADCMD_ALLOCATE, 0, 0) == 0 && UNIT(thief) == 4 && WaitIO(sound) == IOERR_ABORTED);
	CHECK(run(low, ADCMD_FREE, 12, 0) == ADIOERR_NOALLOCATION && UNIT(low) == 8);

	CHECK_EQ(OpenDevice("audio.device", 0, choices(copy(NULL), "\4", 9), 0), ADIOERR_ALLOCFAILED);
	CHECK_EQ(run(choices(late, "\4", 9), ADCMD_ALLOCATE, 0, ADIOF_NOWAIT), ADIOERR_ALLOCFAILED);
	AbortIO(begin(late, ADCMD_ALLOCATE, 0, 0));
	CHECK_EQ(WaitIO(late), IOERR_ABORTED);
	CHECK(!CheckIO(begin(late, ADCMD_ALLOCATE, 0, 0)));
	thief->ioa_Request.io_Message.mn_Node.ln_Pri = 8;
	CHECK(run(thief, ADCMD_SETPREC, 4, 0) == 0 && WaitIO(late) == 0 && UNIT(late) == 4);

	CHECK_EQ(run(copy(late), ADCMD_LOCK, 5, 0), ADIOERR_NOALLOCATION);
	struct IOAudio *lock = begin(copy(late), ADCMD_LOCK, 4, 0);
	CHECK(!CheckIO(lock) && run(late, ADCMD_FREE, 4, 0) == 0 && WaitIO(lock) == 0 && UNIT(lock) == 0);
	lock = begin(copy(io), ADCMD_LOCK, 3, 0);
	begin(choices(thief, "\1", 9), ADCMD_ALLOCATE, 0, ADIOF_NOWAIT);
	CHECK(WaitIO(lock) == ADIOERR_CHANNELSTOLEN && !CheckIO(thief));
	CloseDevice(io);
	CHECK(UNIT(io) == 0 && WaitIO(thief) == 0 && UNIT(thief) == 1);
	play(thief, 1, 0, 0); /* sound that is left on does not keep the machine running */
}

int main(void)
{
	port = CreateMsgPort();
	wave = AllocMem(10, MEMF_CHIP | MEMF_CLEAR);
	struct timerequest *timer = (APTR)CreateIORequest(port, sizeof *timer);
	OpenDevice("timer.device", 0, timer, 0);
	TimerBase = timer->tr_node.io_Device;

	struct IOAudio *io = choices(copy(NULL), "\3", 0);
	CHECK(OpenDevice("audio.device", 0, io, 0) == 0 && UNIT(io) == 3 && io->ioa_AllocKey != 0);
	writes(io);
	allocation(io);
	return 0;
}
