/* Started from Workbench, it writes down its arguments. */
#include "dostest.h"

int main(void)
{
	if (!WBenchMsg)
		return 0;
	BPTR file = Open("T:arguments", MODE_NEWFILE);
	for (int i = 0; i < WBenchMsg->sm_NumArgs; i++)
		FPrintf(file, "%s|%s\n", name_of(WBenchMsg->sm_ArgList[i].wa_Lock), WBenchMsg->sm_ArgList[i].wa_Name);
	FPrintf(file, "%s %ld", name_of(GetProgramDir()), Output());
	Close(file);
	return 0;
}
