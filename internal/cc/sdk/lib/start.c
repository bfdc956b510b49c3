/* The start-up code, for a program with a main. */
#include "lib.h"
#include <check.h>

/* The linker makes this main itself, or __main_with_arguments. */
int __call_main(void);

PUBLIC const char *CommandLine;
PUBLIC long CommandLength;
PUBLIC struct WBStartup *WBenchMsg;
PUBLIC long check_failures;

static void *exit_point[5];
static int exit_code;

__asm__(".pushsection .entry.main,\"ax\"\n"
        ".globl __entry_main\n"
        "__entry_main:\n"
        "	move.l %d0,-(%sp)\n"
        "	move.l %a0,-(%sp)\n"
        "	jsr __startup\n"
        "	addq.l #8,%sp\n"
        "	rts\n"
        /* What a library or a device does if it is run as a command. */
        ".section .entry.refuse,\"ax\"\n"
        ".globl __entry_refuse\n"
        "__entry_refuse:\n"
        "	moveq #-1,%d0\n"
        "	rts\n"
        ".popsection");

PUBLIC void exit(int code)
{
	exit_code = code;
	__builtin_longjmp(exit_point, 1);
}

long __startup(const char *line, long length)
{
	CommandLine = line;
	CommandLength = length;
	SysBase = __EXEC_BASE;

	struct Process *self = (struct Process *)SysBase->ThisTask;
	if (self->pr_Task.tc_Node.ln_Type == NT_PROCESS && !self->pr_CLI) {
		WaitPort(&self->pr_MsgPort);
		WBenchMsg = (struct WBStartup *)GetMsg(&self->pr_MsgPort);
	}
	struct DosLibrary *volatile dos = DOSBase = OpenLibrary(DOSNAME, 0);

	if (!__builtin_setjmp(exit_point))
		exit_code = __call_main();

	if (dos)
		CloseLibrary(dos);
	if (WBenchMsg) {
		Forbid(); /* Workbench unloads this code as soon as it has the reply */
		ReplyMsg(WBenchMsg);
	}
	return exit_code == 0 && check_failures ? RETURN_FAIL : exit_code;
}
