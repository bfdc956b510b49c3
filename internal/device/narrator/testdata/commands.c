#include <check.h>
#include <string.h>

static struct MsgPort *port;
static struct narrator_rb voice;

static struct narrator_rb *request(int command, char *text)
{
	struct narrator_rb *io = AllocMem(sizeof(struct mouth_rb), MEMF_CLEAR);
	CopyMem(&voice, io, sizeof voice);
	io->message.io_Command = command;
	io->message.io_Data = text;
	io->message.io_Length = strlen(text);
	return io;
}

static struct narrator_rb *send(int command, char *text)
{
	struct narrator_rb *io = request(command, text);
	SendIO(io);
	return io;
}

static long run(int command) { return DoIO(request(command, "")); }

#define REFUSED(field, value, error) \
	do { \
		struct narrator_rb *io = request(CMD_WRITE, "AA"); \
		io->field = value; \
		CHECK_EQ(DoIO(io), error); \
	} while (0)

static void errors(void)
{
	REFUSED(rate, 39, ND_RateErr);
	REFUSED(pitch, 321, ND_PitchErr);
	REFUSED(sex, 2, ND_SexErr);
	REFUSED(mode, 3, ND_ModeErr);
	REFUSED(sampfreq, 0, ND_FreqErr);
	REFUSED(volume, 65, ND_VolErr);
	REFUSED(nm_masks, 0, ND_CantAlloc);
	struct narrator_rb *io = send(CMD_WRITE, "KAE4t");
	CHECK(WaitIO(io) == ND_PhonErr && io->message.io_Actual == 4);
	CHECK_EQ(run(CMD_READ), ND_NoWrite);
	CHECK_EQ(run(CMD_UPDATE), ND_Unimpl);
}

/* The lips close and open twice, then close. */
static void mouths(int flags, int offset)
{
	voice.mouths = 1, voice.flags = flags;
	struct narrator_rb *io = send(CMD_WRITE, "MAA4MAA"), *read = request(CMD_READ, "");
	UBYTE *height = (UBYTE *)read + offset + 1;
	int shapes = 0;
	height[-1] = height[0] = 0;
	while (DoIO(read) == 0)
		CHECK_EQ(*height > 0, shapes++ % 2);
	CHECK(shapes == 5 && read->message.io_Error == ND_NoWrite);
	CHECK(WaitIO(io) == 0 && io->message.io_Actual == 7 && io->chanmask == 3 && io->numchan == 2);
}

static void queue(void)
{
	struct narrator_rb *a = send(CMD_WRITE, "AA4"), *b = send(CMD_WRITE, "IY4"), *c = send(CMD_WRITE, "UW4");
	Delay(2);
	CHECK_EQ(run(CMD_STOP), 0);
	Delay(100);
	AbortIO(b);
	CHECK(!CheckIO(a) && WaitIO(b) == IOERR_ABORTED);
	CHECK(run(CMD_START) == 0 && WaitIO(a) == 0 && !CheckIO(c));
	Delay(2);
	CHECK(run(CMD_FLUSH) == 0 && WaitIO(c) == IOERR_ABORTED);
	run(CMD_STOP);
	a = send(CMD_WRITE, "AA4");
	CHECK(run(CMD_RESET) == 0 && WaitIO(a) == IOERR_ABORTED && WaitIO(send(CMD_WRITE, "AA")) == 0);
}

static void stolen(void)
{
	struct narrator_rb *io = send(CMD_WRITE, "AA4");
	struct IOAudio *thief = (APTR)CreateIORequest(port, sizeof *thief);
	Delay(2);
	thief->ioa_Request.io_Message.mn_Node.ln_Pri = ADALLOC_MAXPREC;
	thief->ioa_Data = (APTR) "\17";
	thief->ioa_Length = 1;
	CHECK(OpenDevice("audio.device", 0, thief, 0) == 0 && WaitIO(io) == IOERR_ABORTED);
	CHECK_EQ(WaitIO(send(CMD_WRITE, "AA")), ND_CantAlloc);
}

int main(void)
{
	voice.message.io_Message.mn_ReplyPort = port = CreateMsgPort();
	voice.flags = NDF_NEWIORB;
	CHECK_EQ(OpenDevice("narrator.device", 1, &voice, 0), ND_UnitErr);
	CHECK_EQ(OpenDevice("narrator.device", 0, &voice, 0), 0);
	CHECK(voice.rate == 150 && voice.pitch == 110 && voice.volume == 64 && voice.sampfreq == 22200);
	voice.ch_masks = (APTR) "\3\14";
	voice.nm_masks = 2;
	errors();
	mouths(0, 70);
	mouths(NDF_NEWIORB, sizeof voice);
	queue();
	stolen();
	CloseDevice(&voice);
	return 0;
}
