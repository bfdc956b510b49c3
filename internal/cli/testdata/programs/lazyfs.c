/* A file system that, like PFS3 and SFS, writes only when it is flushed. Sector 0
 * of its drive gets the name of the last directory made. All names are one file,
 * which only grows: from sector 1 come its length and its bytes. After a directory
 * whose name ends in w, as "slow" does, a flush takes four seconds. */
#include <amiga.h>

enum { SECTOR = 512, FILE_SPACE = 400 * SECTOR };

static int write(struct IOStdReq *io, ULONG offset, APTR data, ULONG length)
{
	io->io_Command = CMD_WRITE;
	io->io_Offset = offset;
	io->io_Data = data;
	io->io_Length = length;
	return !DoIO(io);
}

static void pause(void)
{
	struct timerequest *timer = (APTR)CreateIORequest(CreateMsgPort(), sizeof *timer);
	OpenDevice("timer.device", UNIT_VBLANK, timer, 0);
	timer->tr_node.io_Command = TR_ADDREQUEST;
	timer->tr_time.tv_secs = 1;
	DoIO(timer);
}

LONG _start(void)
{
	struct MsgPort *port = &((struct Process *)FindTask(NULL))->pr_MsgPort;
	struct IOStdReq *io = (APTR)CreateIORequest(CreateMsgPort(), sizeof *io);
	UBYTE *sector = AllocMem(SECTOR, MEMF_CLEAR);
	struct { ULONG length; UBYTE data[]; } *file = AllocMem(FILE_SPACE, MEMF_CLEAR);
	int pauses = 0;
	for (;;) {
		WaitPort(port);
		struct DosPacket *p = (APTR)GetMsg(port)->mn_Node.ln_Name;
		p->dp_Res1 = DOSTRUE;
		p->dp_Res2 = ERROR_ACTION_NOT_KNOWN;
		if (!io->io_Device) {
			struct FileSysStartupMsg *startup = BADDR(p->dp_Arg2);
			((struct DeviceNode *)BADDR(p->dp_Arg3))->dn_Task = port;
			p->dp_Res1 = !OpenDevice((char *)BADDR(startup->fssm_Device) + 1, startup->fssm_Unit, io, 0);
		} else if (p->dp_Type == ACTION_CREATE_DIR) {
			UBYTE *name = BADDR(p->dp_Arg2);
			CopyMem(name + 1, sector, name[0]);
			pauses = name[name[0]] == 'w' ? 4 : 0;
			for (volatile long dawdle = 0; dawdle < 500000; dawdle++)
				;
			p->dp_Res1 = DOSFALSE;
		} else if (p->dp_Type == ACTION_WRITE) {
			CopyMem((APTR)p->dp_Arg2, file->data + file->length, p->dp_Arg3);
			file->length += p->dp_Res1 = p->dp_Arg3;
		} else if (p->dp_Type == ACTION_SEEK) {
			p->dp_Res1 = file->length;
		} else if (p->dp_Type == ACTION_FLUSH) {
			for (; pauses > 0; pauses--) {
				write(io, SECTOR, file, SECTOR);
				pause();
			}
			p->dp_Res1 = write(io, SECTOR, file, FILE_SPACE) && write(io, 0, sector, SECTOR);
		} else if (p->dp_Type != ACTION_FINDOUTPUT && p->dp_Type != ACTION_FINDUPDATE && p->dp_Type != ACTION_END) {
			p->dp_Res1 = DOSFALSE;
		}
		struct MsgPort *sender = p->dp_Port;
		p->dp_Port = port;
		PutMsg(sender, p->dp_Link);
	}
}
