#include <check.h>
#include "../timing.h"

static struct SignalSemaphore s, t;

#define CHECK_STATE(nest, queue, owner) CHECK(s.ss_NestCount == (nest) && s.ss_QueueCount == (queue) && s.ss_Owner == (owner))

/* A task with a capital name wants the semaphore to itself. */
static void user(void)
{
	char name = *FindTask(NULL)->tc_Node.ln_Name;
	CHECK(!AttemptSemaphore(&s));
	if (name < 'a')
		ObtainSemaphore(&s);
	else
		ObtainSemaphoreShared(&s);
	note(name);
	note('0' + s.ss_NestCount);
	ReleaseSemaphore(&s);
}

static void holder(void)
{
	ObtainSemaphore(&t);
	pause(1000);
	note('h');
	ReleaseSemaphore(&t);
}

int main(void)
{
	struct Task *me = FindTask(NULL);
	InitSemaphore(&s);
	CHECK_STATE(0, -1, NULL);
	ObtainSemaphore(&s);
	ObtainSemaphoreShared(&s);
	CHECK(AttemptSemaphore(&s) && AttemptSemaphoreShared(&s));
	CHECK_STATE(4, 3, me);

	/* Waiters are served in turn, but all sharers together. */
	CreateTask("A", 1, user, 1000);
	CreateTask("b", 1, user, 1000);
	CreateTask("C", 1, user, 1000);
	CreateTask("d", 1, user, 1000);
	CHECK_STATE(4, 7, me);
	for (int i = 0; i < 4; i++) {
		CHECK_ORDER("");
		ReleaseSemaphore(&s);
	}
	CHECK_ORDER("A1b2d1C1");
	CHECK_STATE(0, -1, NULL);

	CHECK(AttemptSemaphoreShared(&s) && !AttemptSemaphore(&s));
	CreateTask("e", 1, user, 1000);
	CHECK_ORDER("e2");

	struct MsgPort *port = CreateMsgPort();
	struct SemaphoreMessage exclusive = {.ssm_Message.mn_ReplyPort = port}, withdrawn = exclusive, shared = exclusive;
	shared.ssm_Message.mn_Node.ln_Name = (char *)SM_SHARED;
	Procure(&s, &shared);
	CHECK(GetMsg(port) == (APTR)&shared && shared.ssm_Semaphore == &s);
	Procure(&s, &withdrawn);
	Procure(&s, &exclusive);
	CHECK(!GetMsg(port));
	Vacate(&s, &withdrawn);
	CHECK(GetMsg(port) == (APTR)&withdrawn && !withdrawn.ssm_Semaphore);
	Vacate(&s, &shared);
	ReleaseSemaphore(&s);
	CHECK(GetMsg(port) == (APTR)&exclusive && exclusive.ssm_Semaphore == &s && !shared.ssm_Semaphore);
	CHECK_STATE(1, 0, me);
	Vacate(&s, &exclusive);
	CHECK_STATE(0, -1, NULL);

	t.ss_Link.ln_Name = "public";
	AddSemaphore(&t);
	CHECK(FindSemaphore("public") == &t && t.ss_QueueCount == -1);
	RemSemaphore(&t);
	CHECK(!FindSemaphore("public"));

	struct List list;
	NewList(&list);
	AddTail(&list, &t);
	AddTail(&list, &s);
	CreateTask("holder", 1, holder, 2000);
	ObtainSemaphoreList(&list);
	CHECK_ORDER("h");
	CHECK(s.ss_Owner == me && t.ss_Owner == me);
	ReleaseSemaphoreList(&list);
	CHECK(s.ss_QueueCount == -1 && t.ss_QueueCount == -1);
	return 0;
}
