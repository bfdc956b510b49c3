#include <check.h>
#include "../timing.h"

long soft(char *data) { note(*data); return 0; }
REGISTER_ENTRY(Soft, soft, a1);

int main(void)
{
	struct MsgPort *port = CreateMsgPort(), *reply = CreateMsgPort();
	struct Message a = {.mn_ReplyPort = reply}, b = {0};
	CHECK(port->mp_Node.ln_Type == NT_MSGPORT && port->mp_SigTask == FindTask(NULL) && !GetMsg(port));
	PutMsg(port, &a);
	PutMsg(port, &b);
	CHECK(a.mn_Node.ln_Type == NT_MESSAGE && SetSignal(0, ~0) & 1 << port->mp_SigBit);
	CHECK(WaitPort(port) == &a && GetMsg(port) == &a && GetMsg(port) == &b && !GetMsg(port));
	ReplyMsg(&a);
	ReplyMsg(&b);
	CHECK(a.mn_Node.ln_Type == NT_REPLYMSG && b.mn_Node.ln_Type == NT_FREEMSG && GetMsg(reply) == &a);

	port->mp_Flags = PA_IGNORE;
	PutMsg(port, &a);
	CHECK(!(SetSignal(0, 0) & 1 << port->mp_SigBit) && GetMsg(port) == &a);

	struct Interrupt interrupt = {.is_Data = "i", .is_Code = Soft};
	struct MsgPort other = {.mp_Node.ln_Name = "public", .mp_Flags = PA_SOFTINT, .mp_SigTask = &interrupt};
	AddPort(&other);
	CHECK(FindPort("public") == &other && !FindPort("Public"));
	PutMsg(&other, &a);
	CHECK_ORDER("i");
	RemPort(&other);
	CHECK(!FindPort("public"));

	int bit = port->mp_SigBit;
	DeleteMsgPort(port);
	DeleteMsgPort(NULL);
	CHECK_EQ(AllocSignal(bit), bit);
	while (AllocSignal(-1) != -1)
		;
	CHECK(!CreateMsgPort());
	return 0;
}
