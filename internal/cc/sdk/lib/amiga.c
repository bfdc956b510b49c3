/* amiga.lib: helpers for exec, hooks and BOOPSI. They work on any OS version. */
#include "lib.h"

PUBLIC void NewList(void *header)
{
	struct MinList *list = header;
	list->mlh_Head = (struct MinNode *)&list->mlh_Tail;
	list->mlh_Tail = NULL;
	list->mlh_TailPred = (struct MinNode *)list;
}

PUBLIC struct MsgPort *CreatePort(CONST_STRPTR name, LONG priority)
{
	BYTE signal = AllocSignal(-1);
	if (signal < 0)
		return NULL;
	struct MsgPort *port = AllocMem(sizeof *port, MEMF_PUBLIC | MEMF_CLEAR);
	if (!port) {
		FreeSignal(signal);
		return NULL;
	}
	port->mp_Node.ln_Type = NT_MSGPORT;
	port->mp_Node.ln_Name = (char *)name;
	port->mp_Node.ln_Pri = priority;
	port->mp_Flags = PA_SIGNAL;
	port->mp_SigBit = signal;
	port->mp_SigTask = FindTask(NULL);
	NewList(&port->mp_MsgList);
	if (name)
		AddPort(port);
	return port;
}

PUBLIC void DeletePort(struct MsgPort *port)
{
	if (!port)
		return;
	if (port->mp_Node.ln_Name)
		RemPort(port);
	FreeSignal(port->mp_SigBit);
	FreeMem(port, sizeof *port);
}

PUBLIC APTR CreateExtIO(struct MsgPort *port, ULONG size)
{
	struct Message *message = port ? AllocMem(size, MEMF_PUBLIC | MEMF_CLEAR) : NULL;
	if (message) {
		message->mn_Node.ln_Type = NT_REPLYMSG; /* so that CheckIO finds it idle */
		message->mn_ReplyPort = port;
		message->mn_Length = size;
	}
	return message;
}

PUBLIC void DeleteExtIO(APTR request)
{
	if (request)
		FreeMem(request, ((struct Message *)request)->mn_Length);
}

PUBLIC void BeginIO(APTR request) { LIBCALL(((struct IORequest *)request)->io_Device, DEV_BEGINIO, a1, request); }

PUBLIC struct Task *CreateTask(CONST_STRPTR name, LONG priority, APTR entry, ULONG stackSize)
{
	struct {
		struct MemList list;
		struct MemEntry stack;
	} wanted = {0};
	stackSize = (stackSize + 3) & ~3;
	wanted.list.ml_NumEntries = 2;
	wanted.list.ml_ME[0].me_Reqs = MEMF_PUBLIC | MEMF_CLEAR;
	wanted.list.ml_ME[0].me_Length = sizeof(struct Task);
	wanted.stack.me_Length = stackSize;

	typeof(wanted) *got = (APTR)AllocEntry(&wanted);
	if ((LONG)got <= 0)
		return NULL;
	struct Task *task = got->list.ml_ME[0].me_Addr;
	task->tc_Node.ln_Type = NT_TASK;
	task->tc_Node.ln_Name = (char *)name;
	task->tc_Node.ln_Pri = priority;
	task->tc_SPLower = got->stack.me_Addr;
	task->tc_SPReg = task->tc_SPUpper = got->stack.me_Addr + stackSize;
	NewList(&task->tc_MemEntry);
	AddHead(&task->tc_MemEntry, got);

	/* AddTask has a result only since V36. */
	if (!AddTask(task, entry, NULL) && ((struct Library *)__EXEC_BASE)->lib_Version >= 36) {
		FreeEntry(got);
		return NULL;
	}
	return task;
}

PUBLIC void DeleteTask(struct Task *task) { RemTask(task); }

/* Returns 0, so that the other servers of the chain run too. */
LONG __top_of_frame(struct Isrvstr *server)
{
	((void (*)(APTR))server->ccode)((APTR)server->Carg);
	return 0;
}
REGISTER_ENTRY(__top_of_frame_entry, __top_of_frame, a1);

/* An Isrvstr starts like an Interrupt: a node, the data and the code. */
PUBLIC void AddTOF(struct Isrvstr *server, APTR function, APTR argument)
{
	server->is_Node.ln_Type = NT_INTERRUPT;
	server->Iptr = server;
	server->code = __top_of_frame_entry;
	server->ccode = function;
	server->Carg = (typeof(server->Carg))argument;
	AddIntServer(INTB_VERTB, server);
}

PUBLIC void RemTOF(struct Isrvstr *server) { RemIntServer(INTB_VERTB, server); }

PUBLIC ULONG RangeSeed;

/* A shift register with feedback, which a seed of 0 also starts. */
PUBLIC ULONG FastRand(ULONG seed) { return (LONG)seed > 0 ? seed << 1 : seed << 1 ^ 0x1d872b41; }

/* Returns a number from 0 to limit - 1. */
PUBLIC ULONG RangeRand(ULONG limit)
{
	for (int bit = 0; bit < 16; bit++)
		RangeSeed = FastRand(RangeSeed);
	return (ULONG)(UWORD)RangeSeed * (UWORD)limit >> 16;
}

ULONG __call_sub_entry(struct Hook *hook, APTR object, APTR message)
{
	return ((ULONG (*)(struct Hook *, APTR, APTR))hook->h_SubEntry)(hook, object, message);
}
REGISTER_ENTRY(__hook_entry, __call_sub_entry, a0, a2, a1);
__asm__(".weak HookEntry\n.set HookEntry, __hook_entry");

PUBLIC ULONG CallHookA(struct Hook *hook, APTR object, APTR message)
{
	return LIBCALL(hook->h_Entry, 0, a0, hook, a2, object, a1, message);
}

PUBLIC ULONG CoerceMethodA(Class *class, APTR object, APTR message)
{
	return class && object ? CallHookA(&class->cl_Dispatcher, object, message) : 0;
}

PUBLIC ULONG DoMethodA(APTR object, APTR message) { return object ? CoerceMethodA(OCLASS(object), object, message) : 0; }
PUBLIC ULONG DoSuperMethodA(Class *class, APTR object, APTR message) { return CoerceMethodA(class->cl_Super, object, message); }
