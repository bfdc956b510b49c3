/* ring TASKS MESSAGES HOPS: passes messages round a ring of tasks, and prints the hops made. */
#include <check.h>
#include <stdlib.h>

struct token {
	struct Message message;
	long hops;
};

static struct MsgPort *ports, *home;
static long tasks, hops_wanted, started;

static void relay(void)
{
	long me = started++;
	for (;;) {
		WaitPort(&ports[me]);
		for (struct token *token; (token = (APTR)GetMsg(&ports[me]));)
			PutMsg(++token->hops == hops_wanted ? home : &ports[(me + 1) % tasks], token);
	}
}

int main(int argc, char **argv)
{
	long messages = atoi(argv[2]);
	tasks = atoi(argv[1]);
	hops_wanted = atoi(argv[3]);
	home = CreateMsgPort();
	ports = AllocMem(tasks * sizeof *ports, MEMF_CLEAR);
	struct token *tokens = AllocMem(messages * sizeof *tokens, MEMF_CLEAR);
	for (long i = 0; i < tasks; i++) {
		NewList(&ports[i].mp_MsgList);
		ports[i].mp_SigBit = SIGBREAKB_CTRL_F;
		ports[i].mp_SigTask = CreateTask("relay", -1, relay, 500);
	}
	for (long i = 0; i < messages; i++)
		PutMsg(&ports[i % tasks], &tokens[i]);
	long hops = 0;
	for (long i = 0; i < messages; i++) {
		WaitPort(home);
		hops += ((struct token *)GetMsg(home))->hops;
	}
	printf("%d\n", hops);
	return 0;
}
