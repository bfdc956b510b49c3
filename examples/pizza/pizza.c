/* Pizza: an order form made with gadtools.library, which saves through asl.library.
 *
 *     amigo run --display browser examples/pizza/pizza
 *     amigo run --clock virtual --script examples/pizza/order.txt examples/pizza/pizza
 *
 * The second line, from the top of the repository, makes docs/developing/pizza.png. */
#include <amiga.h>

enum { KIND, NAME, SIZE, CRUST, CHEESE, OLIVES, AMOUNT, BOX, TOTAL, SAVE, QUIT, GADGETS };

static struct Node kinds[] = {
	{.ln_Name = "Margherita"}, {.ln_Name = "Marinara"}, {.ln_Name = "Funghi"}, {.ln_Name = "Diavola"},
	{.ln_Name = "Capricciosa"}, {.ln_Name = "Napoletana"}, {.ln_Name = "Quattro Formaggi"}, {.ln_Name = "Ortolana"},
	{.ln_Name = "Prosciutto"}, {.ln_Name = "Calzone"}, {.ln_Name = "Tonno"}, {.ln_Name = "Bianca"},
	{.ln_Name = "Boscaiola"}, {.ln_Name = "Pugliese"}, {.ln_Name = "Romana"}, {.ln_Name = "Siciliana"},
};
static const char *sizes[] = {"Small", "Medium", "Large", NULL};
static const char *crusts[] = {"Thin", "Deep pan", "Stuffed", NULL};
static struct NewMenu entries[] = {
	{NM_TITLE, "Project"}, {NM_ITEM, "Save as...", "S"}, {NM_ITEM, (APTR)NM_BARLABEL}, {NM_ITEM, "Quit", "Q"}, {NM_END},
};

static struct Window *window;
static struct Gadget *first, *last, *gadgets[GADGETS];
static APTR visual;

static void add(int id, ULONG kind, const char *label, int left, int top, int width, int height, APTR tags)
{
	struct NewGadget spec = {left, top, width, height, (APTR)label, NULL, id, 0, visual};
	gadgets[id] = last = CreateGadgetA(kind, last, &spec, tags);
}
#define ADD(id, kind, label, left, top, width, height, ...) \
	add(id, kind, label, left, top, width, height, ARGS(__VA_ARGS__, GT_Underscore, '_', TAG_END))

static BOOL make_gadgets(void)
{
	static struct List list;
	NewList(&list);
	for (unsigned i = 0; i < sizeof kinds / sizeof *kinds; i++)
		AddTail(&list, &kinds[i]);
	last = CreateContext(&first);
	ADD(KIND, LISTVIEW_KIND, NULL, 12, 16, 164, 112, GTLV_Labels, &list, GTLV_ShowSelected, NULL, GTLV_Selected, 0, LAYOUTA_Spacing, 1);
	ADD(NAME, STRING_KIND, "Name", 244, 16, 196, 14, GTST_MaxChars, 30);
	ADD(CRUST, CYCLE_KIND, "Crust", 244, 33, 196, 14, GTCY_Labels, crusts);
	ADD(SIZE, MX_KIND, NULL, 244, 52, 0, 0, GTMX_Labels, sizes, GTMX_Spacing, 3);
	ADD(CHEESE, CHECKBOX_KIND, "Extra cheese", 414, 54, 0, 0, GTCB_Checked, FALSE);
	ADD(OLIVES, CHECKBOX_KIND, "Olives", 414, 68, 0, 0, GTCB_Checked, FALSE);
	ADD(AMOUNT, SLIDER_KIND, "Count", 244, 88, 172, 11, GTSL_Min, 1, GTSL_Max, 9, GTSL_MaxLevelLen, 2, GTSL_LevelPlace, PLACETEXT_RIGHT);
	ADD(BOX, PALETTE_KIND, "Box", 244, 104, 197, 24, GTPA_Depth, 2, GTPA_IndicatorWidth, 1);
	ADD(SAVE, BUTTON_KIND, "_Save...", 12, 133, 100, 14, GA_Disabled, FALSE);
	ADD(TOTAL, NUMBER_KIND, "Total", 244, 133, 84, 14, GTNM_Border, TRUE, GTNM_Format, "%ld.00", GTNM_Justification, GTJ_RIGHT);
	ADD(QUIT, BUTTON_KIND, "_Quit", 340, 133, 100, 14, GA_Disabled, FALSE);
	return last != NULL;
}

static long get(int id, ULONG tag)
{
	long value = 0;
	GT_GetGadgetAttrsA(gadgets[id], window, NULL, ARGS(tag, &value, TAG_END));
	return value;
}

static void show_total(void)
{
	long each = 6 + 2 * get(SIZE, GTMX_Active) + get(CRUST, GTCY_Active) + get(CHEESE, GTCB_Checked) + get(OLIVES, GTCB_Checked);
	GT_SetGadgetAttrsA(gadgets[TOTAL], window, NULL, ARGS(GTNM_Number, each * get(AMOUNT, GTSL_Level), TAG_END));
}

static void save(void)
{
	char path[256] = "";
	struct FileRequester *asked = AllocAslRequest(ASL_FileRequest, ARGS(ASLFR_Window, window, ASLFR_SleepWindow, TRUE,
		ASLFR_TitleText, "Save the order", ASLFR_PositiveText, "Save", ASLFR_DoSaveMode, TRUE, ASLFR_InitialDrawer, "SYS:",
		ASLFR_InitialFile, "order", ASLFR_InitialLeftEdge, 346, ASLFR_InitialTopEdge, 138, ASLFR_InitialWidth, 288,
		ASLFR_InitialHeight, 114, TAG_END));
	if (asked && AslRequest(asked, NULL) && AddPart(path, asked->fr_Drawer, sizeof path) && AddPart(path, asked->fr_File, sizeof path)) {
		BPTR file = Open(path, MODE_NEWFILE);
		if (file) {
			VFPrintf(file, "%ld %s %s for %s\n", ARGS(get(AMOUNT, GTSL_Level), sizes[get(SIZE, GTMX_Active)],
				kinds[get(KIND, GTLV_Selected)].ln_Name, get(NAME, GTST_String)));
			Close(file);
		} else {
			DisplayBeep(NULL);
		}
	}
	FreeAslRequest(asked);
}

/* Waits for the user, and gives the ID of the gadget that was used, or its like. */
static int next_command(void)
{
	struct IntuiMessage *message;
	while (!(message = GT_GetIMsg(window->UserPort)))
		WaitPort(window->UserPort);
	struct IntuiMessage m = *message;
	GT_ReplyIMsg(message);
	switch (m.Class) {
	case IDCMP_CLOSEWINDOW:
		return QUIT;
	case IDCMP_VANILLAKEY:
		return m.Code == 's' ? SAVE : m.Code == 'q' ? QUIT : GADGETS;
	case IDCMP_MENUPICK:
		return m.Code == MENUNULL ? GADGETS : ITEMNUM(m.Code) == 0 ? SAVE : QUIT;
	case IDCMP_GADGETUP:
	case IDCMP_GADGETDOWN:
	case IDCMP_MOUSEMOVE:
		return ((struct Gadget *)m.IAddress)->GadgetID;
	}
	return GADGETS;
}

static void take_order(struct Menu *menu)
{
	SetMenuStrip(window, menu);
	GT_RefreshWindow(window, NULL);
	show_total();
	for (int command; (command = next_command()) != QUIT;) {
		if (command == SAVE)
			save();
		else if (command != GADGETS)
			show_total();
	}
	ClearMenuStrip(window);
	CloseWindow(window);
}

int main(void)
{
	IntuitionBase = (APTR)OpenLibrary("intuition.library", 39);
	GadToolsBase = OpenLibrary("gadtools.library", 39);
	AslBase = OpenLibrary("asl.library", 38);
	if (IntuitionBase && GadToolsBase && AslBase) {
		struct Screen *screen = LockPubScreen(NULL);
		struct Menu *menu = CreateMenusA(entries, NULL);
		visual = GetVisualInfoA(screen, NULL);
		if (visual && menu && LayoutMenusA(menu, visual, ARGS(GTMN_NewLookMenus, TRUE, TAG_END)) && make_gadgets())
			window = OpenWindowTagList(NULL, ARGS(WA_Title, "Pizza", WA_PubScreen, screen, WA_Left, 14, WA_Top, 16,
				WA_Width, 452, WA_Height, 153, WA_Gadgets, first,
				WA_Flags, WFLG_CLOSEGADGET | WFLG_DRAGBAR | WFLG_DEPTHGADGET | WFLG_ACTIVATE | WFLG_NEWLOOKMENUS,
				WA_IDCMP, LISTVIEWIDCMP | IDCMP_CLOSEWINDOW | IDCMP_MENUPICK | IDCMP_VANILLAKEY, TAG_END));
		if (window)
			take_order(menu);
		FreeGadgets(first);
		FreeMenus(menu);
		FreeVisualInfo(visual);
		UnlockPubScreen(NULL, screen);
	}
	CloseLibrary(AslBase);
	CloseLibrary(GadToolsBase);
	CloseLibrary((APTR)IntuitionBase);
	return window ? RETURN_OK : RETURN_FAIL;
}
