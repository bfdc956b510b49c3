/* Shows each requester, and prints the answers. */
#include <check.h>

static ULONG no_secrets(struct Hook *hook, APTR requester, struct AnchorPath *entry)
{
	return strcmp((char *)entry->ap_Info.fib_FileName, "secret.txt") != 0;
}

static int fonts_seen;

/* The hook of OS 2.0 is a plain C function. */
static ULONG any_font(ULONG mask, struct TextAttr *font, APTR requester)
{
	fonts_seen += mask == FONF_DOWILDFUNC && !strcmp((char *)font->ta_Name, "topaz.font");
	return TRUE;
}

int main(void)
{
	static const char *names[] = {"RAM:Songs/a.txt", "RAM:Songs/bee.txt", "RAM:Songs/secret.txt", "RAM:Songs/other.mod"};
	static struct Hook filter = {.h_Entry = (APTR)HookEntry, .h_SubEntry = (APTR)no_secrets};
	AslBase = OpenLibrary("asl.library", 38);
	UnLock(CreateDir("RAM:Songs"));
	for (int i = 0; i < 4; i++)
		Close(Open(names[i], MODE_NEWFILE));

	struct FileRequester *file = AllocAslRequest(ASL_FileRequest, ARGS(ASLFR_InitialPattern, "#?.txt", ASLFR_FilterFunc, &filter,
		ASLFR_Flags1, FRF_DOMULTISELECT | FRF_DOPATTERNS, ASLFR_InitialDrawer, "RAM:", TAG_END));
	while (AslRequest(file, NULL)) {
		printf("%s", file->fr_Drawer);
		for (int i = 0; i < file->fr_NumArgs; i++)
			printf(" %s", file->fr_ArgList[i].wa_Name);
		printf("\n");
	}
	FreeAslRequest(file);

	struct FontRequester *font = AllocAslRequest(ASL_FontRequest, NULL);
	CHECK(AslRequest(font, ARGS(ASLFO_Flags, FOF_DOSTYLE | FOF_DOFRONTPEN | FOF_DOBACKPEN | FOF_DODRAWMODE | FONF_DOWILDFUNC,
		ASL_HookFunc, any_font, TAG_END)));
	CHECK(fonts_seen >= 2);
	printf("%s %d style %d mode %d\n", font->fo_Attr.ta_Name, font->fo_Attr.ta_YSize, font->fo_Attr.ta_Style, font->fo_DrawMode);
	FreeAslRequest(font);

	struct ScreenModeRequester *mode = AllocAslRequest(ASL_ScreenModeRequest, NULL);
	CHECK(AslRequest(mode, ARGS(ASLSM_InitialDisplayID, HIRES_KEY, ASLSM_DoDepth, TRUE, ASLSM_DoWidth, TRUE, ASLSM_DoOverscanType, TRUE,
		ASLSM_DoAutoScroll, TRUE, TAG_END)));
	printf("%lx %ldx%ld scroll %d\n", mode->sm_DisplayID, mode->sm_DisplayWidth, mode->sm_DisplayHeight, mode->sm_AutoScroll);
	FreeAslRequest(mode);
	CloseLibrary(AslBase);
	return 0;
}
