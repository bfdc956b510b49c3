/* Requesters start as on OS 3.1, and are cancelled when nobody can answer. */
#include <check.h>

int main(void)
{
	AslBase = OpenLibrary("asl.library", 38);
	ULONG before = AvailMem(MEMF_ANY);
	struct FileRequester *file = AllocFileRequest();
	CHECK(!RequestFile(file) && IoErr() == 0);
	CHECK(!AslRequest(file, ARGS(ASL_Hail, "Load a song", ASL_Dir, "RAM:", ASL_File, "tune", TAG_END)));
	CHECK_STR(file->fr_Drawer, "RAM:");
	CHECK_STR(file->fr_File, "tune");
	FreeFileRequest(file);

	struct ScreenModeRequester *mode = AllocAslRequest(ASL_ScreenModeRequest, ARGS(ASLSM_InitialWidth, 10, ASLSM_UserData, 7, TAG_END));
	CHECK(mode->sm_DisplayWidth == 640 && mode->sm_DisplayHeight == 200 && mode->sm_DisplayDepth == 2 && mode->sm_AutoScroll == 1);
	CHECK(mode->sm_LeftEdge == 30 && mode->sm_Width == 10 && mode->sm_Height == 198 && mode->sm_UserData == (APTR)7);
	FreeAslRequest(mode);
	FreeAslRequest(NULL);
	CHECK(!AllocAslRequest(3, NULL));
	CHECK_EQ(AvailMem(MEMF_ANY), before);
	return 0;
}
