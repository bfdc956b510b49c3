#include <check.h>

static struct IOStdReq *io;
static char order[8];

/* Notes its letter. Handler A swallows the removal of a disk. */
struct InputEvent *handle(struct InputEvent *event, char *letter)
{
	strcat(order, letter);
	return *letter == 'A' && event->ie_Class == IECLASS_DISKREMOVED ? NULL : event;
}
REGISTER_ENTRY(Entry, handle, a0, a1);

static void command(int code, APTR data)
{
	io->io_Command = code;
	io->io_Data = data;
	CHECK_EQ(DoIO(io), 0);
}

int main(void)
{
	struct Interrupt a = {.is_Node.ln_Pri = 9, .is_Data = "A", .is_Code = (APTR)Entry};
	struct Interrupt b = {.is_Data = "B", .is_Code = (APTR)Entry};
	io = (APTR)CreateIORequest(CreateMsgPort(), sizeof *io);
	CHECK_EQ(OpenDevice("input.device", 0, io, 0), 0);
	command(IND_ADDHANDLER, &b);
	command(IND_ADDHANDLER, &a);
	command(IND_WRITEEVENT, &(struct InputEvent){.ie_Class = IECLASS_DISKINSERTED});
	command(IND_WRITEEVENT, &(struct InputEvent){.ie_Class = IECLASS_DISKREMOVED});
	command(IND_REMHANDLER, &a);
	command(IND_WRITEEVENT, &(struct InputEvent){.ie_Class = IECLASS_DISKREMOVED});
	command(IND_REMHANDLER, &b);
	CHECK_STR(order, "ABAB");
	return 0;
}
