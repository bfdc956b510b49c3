/* Writes down how Workbench has started it. */
#include <amiga.h>

extern struct WBStartup *WBenchMsg;

int main(void)
{
	IconBase = (APTR)OpenLibrary("icon.library", 39);
	struct Task *task = FindTask(NULL);
	BPTR report = Open("Work:report", MODE_NEWFILE);
	FPrintf(report, "%ldK", (LONG)((char *)task->tc_SPUpper - (char *)task->tc_SPLower) / 1024);
	for (int i = 0; i < WBenchMsg->sm_NumArgs; i++) {
		struct WBArg *argument = &WBenchMsg->sm_ArgList[i];
		BPTR old = CurrentDir(argument->wa_Lock);
		struct DiskObject *icon = (APTR)GetDiskObject(argument->wa_Name);
		FPrintf(report, " %s:%s", argument->wa_Name, FindToolType(icon->do_ToolTypes, "WHO"));
		CurrentDir(old);
	}
	Close(report);
	return 0;
}
