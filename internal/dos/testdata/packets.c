/* Packets sent by a program, a handler in 68k code, and notification. */
#include "dostest.h"

static void by_hand(void)
{
	char text[8] = "";
	put("a", "packet");
	BPTR file = Open("a", MODE_OLDFILE);
	struct FileHandle *h = HANDLE(file);
	CHECK_EQ(DoPkt(h->fh_Type, ACTION_READ, h->fh_Arg1, (LONG)text, 2, 0, 0), 2);
	FAILS(DoPkt(h->fh_Type, 12345, 0, 0, 0, 0, 0), ERROR_ACTION_NOT_KNOWN);

	struct DosPacket *p = AllocDosObject(DOS_STDPKT, NULL);
	p->dp_Type = ACTION_READ, p->dp_Arg1 = h->fh_Arg1, p->dp_Arg2 = (LONG)text + 2, p->dp_Arg3 = 2;
	Forbid();
	SendPkt(p, h->fh_Type, &SELF->pr_MsgPort);
	AbortPkt(h->fh_Type, p);
	CHECK_EQ(Read(file, text + 4, 2), 2); /* must not overtake it, nor trip over its reply */
	Permit();
	CHECK(WaitPkt() == p && p->dp_Res1 == 2 && p->dp_Port == h->fh_Type);
	CHECK_STR(text, "packet");

	CHECK(LIBCALL(DOSBase, -168, d1, p)); /* QueuePacket */
	CHECK_EQ(LIBCALL(DOSBase, -162, d1, TRUE), p); /* GetPacket */
	CHECK_EQ(p->dp_Res1, 0);
	FreeDosObject(DOS_STDPKT, p);
	Close(file);
}

static int starts, waits;

static void handler(void)
{
	struct DosPacket *p = WaitPkt();
	CHECK_STR((char *)BADDR(p->dp_Arg1) + 1, "COUNT:first");
	CHECK_EQ(p->dp_Arg2, 42);
	((struct DosList *)BADDR(p->dp_Arg3))->dol_Task = &SELF->pr_MsgPort;
	starts++;
	ReplyPkt(p, DOSTRUE, 0);
	for (;;)
		switch ((p = WaitPkt())->dp_Type) {
		case ACTION_FINDINPUT:
		case ACTION_END:
			ReplyPkt(p, DOSTRUE, 0);
			break;
		case ACTION_READ:
			memcpy((APTR)p->dp_Arg2, "123", 3);
			ReplyPkt(p, 3, 0);
			break;
		default:
			ReplyPkt(p, DOSFALSE, ERROR_ACTION_NOT_KNOWN);
		}
}

static struct Message *own_wait(void)
{
	waits++;
	WaitPort(&SELF->pr_MsgPort);
	return GetMsg(&SELF->pr_MsgPort);
}

static void guest_handler(void)
{
	static struct { LONG size, next; UWORD jump; APTR to; } code __attribute__((aligned(4))) = {0, 0, 0x4ef9, handler};
	struct DeviceNode *node = (APTR)MakeDosEntry("COUNT", DLT_DEVICE);
	node->dn_SegList = MKBADDR(&code.next), node->dn_GlobalVec = -1, node->dn_Startup = 42;
	AddDosEntry((APTR)node);
	CHECK_STR(get("COUNT:first"), "123");
	SELF->pr_PktWait = own_wait;
	CHECK_STR(get("COUNT:second"), "123");
	SELF->pr_PktWait = NULL;
	CHECK(starts == 1 && waits == 3);
	CHECK(!IsFileSystem("COUNT:"));
}

static void notification(void)
{
	struct MsgPort *port = CreateMsgPort();
	struct NotifyRequest message = {.nr_Name = "T:watched", .nr_Flags = NRF_SEND_MESSAGE | NRF_WAIT_REPLY};
	struct NotifyRequest signal = {.nr_Name = "T:", .nr_Flags = NRF_SEND_SIGNAL | NRF_NOTIFY_INITIAL};
	message.nr_stuff.nr_Msg.nr_Port = port;
	signal.nr_stuff.nr_Signal.nr_Task = FindTask(NULL);
	signal.nr_stuff.nr_Signal.nr_SignalNum = SIGBREAKB_CTRL_F;
	CHECK(StartNotify(&message) && StartNotify(&signal));
	CHECK_STR(message.nr_FullName, "Ram Disk:T/watched");
	CHECK(CheckSignal(SIGBREAKF_CTRL_F) && !GetMsg(port));

	put("T:watched", "1"), put("T:watched", "2"), put("T:watched", "3");
	CHECK(CheckSignal(SIGBREAKF_CTRL_F));
	struct NotifyMessage *m = (APTR)GetMsg(port);
	CHECK(m && m->nm_NReq == &message && m->nm_Class == NOTIFY_CLASS && !GetMsg(port));
	ReplyMsg((APTR)m);
	CHECK(!IsMsgPortEmpty(port));
	EndNotify(&message), EndNotify(&signal);
	put("T:watched", "4");
	CHECK(IsMsgPortEmpty(port) && !CheckSignal(SIGBREAKF_CTRL_F));
}

int main(void)
{
	by_hand();
	guest_handler();
	notification();
	return 0;
}
