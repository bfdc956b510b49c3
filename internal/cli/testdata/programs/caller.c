/* Starts commands in each way that a program can. */
#include <amiga.h>
#include <check.h>

int main(void)
{
	BPTR commands = Open("more", MODE_OLDFILE), eval = LoadSeg("C:Eval");

	CHECK_EQ(SystemTags("Set a 1\nEcho system $a | Type PIPE:", TAG_DONE), 0);
	CHECK_EQ(SystemTags("Get >NIL: a", TAG_DONE), RETURN_WARN);
	CHECK_EQ(IoErr(), ERROR_OBJECT_NOT_FOUND);
	CHECK_EQ(SystemTags("Wait x\nEcho not reached", TAG_DONE), RETURN_FAIL);
	CHECK(Execute("Echo execute", commands, Output()));
	Close(commands);

	CHECK(eval != 0);
	CHECK_EQ(RunCommand(eval, 4096, "6 * 7\n", 6), 0);
	UnLoadSeg(eval);

	CHECK_EQ(SystemTags("Resident >NIL: Tiny tiny SYSTEM PURE", TAG_DONE), 0);
	CHECK_EQ(SystemTags("Echo custom", SYS_CustomShell, "Tiny", TAG_DONE), 7);
	return 0;
}
