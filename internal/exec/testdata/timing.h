/* Lets other tasks run, those of lower priority too. */
static __attribute__((unused)) void pause(ULONG microseconds)
{
	struct MsgPort *port = CreateMsgPort();
	struct timerequest *timer = (APTR)CreateIORequest(port, sizeof *timer);
	OpenDevice("timer.device", UNIT_MICROHZ, timer, 0);
	timer->tr_node.io_Command = TR_ADDREQUEST;
	timer->tr_time.tv_micro = microseconds;
	DoIO(timer);
	CloseDevice(timer);
	DeleteIORequest(timer);
	DeleteMsgPort(port);
}

/* The order in which things happened, a letter each. */
static char order[32];
static volatile int noted;

static __attribute__((unused)) void note(char letter)
{
	order[noted++] = letter;
	order[noted] = 0;
}

#define CHECK_ORDER(want) (CHECK_STR(order, want), order[noted = 0] = 0)
