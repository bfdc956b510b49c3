/* Menus: picking, sub-items, check marks, shortcuts and verification. */
#include "user.h"

#define ITEM (ITEMTEXT | ITEMENABLED | HIGHCOMP)

static struct IntuiText text = {0, 1, JAM1, 20, 1, NULL, "Item"};
static struct MenuItem two = {NULL, 80, 10, 100, 10, ITEM | CHECKIT | CHECKED, 1, &text};
static struct MenuItem one = {&two, 80, 0, 100, 10, ITEM | CHECKIT, 2, &text};
static struct MenuItem more = {NULL, 0, 10, 100, 10, ITEM, 0, &text, NULL, 0, &one};
static struct MenuItem first = {&more, 0, 0, 100, 10, ITEM | COMMSEQ | CHECKIT | MENUTOGGLE, 0, &text, NULL, 'A'};
static struct Menu menu = {NULL, 0, 0, 60, 10, MENUENABLED, "Menu", &first};

static void open(struct Screen *s)
{
	button(MENUDOWN);
	point_at(s, 20, 5);
	point_at(s, 20, 16);
}

static void test(void)
{
	struct Window *w = OpenWindowTags(NULL, WA_SimpleRefresh, 1, WA_Activate, 1, WA_MenuHelp, 1, WA_IDCMP,
		IDCMP_MENUPICK | IDCMP_MENUHELP | IDCMP_REFRESHWINDOW | IDCMP_MOUSEBUTTONS, TAG_DONE);
	struct Screen *s = w->WScreen;
	SetMenuStrip(w, &menu);
	CHECK(ItemAddress(&menu, FULLMENUNUM(0, 1, 1)) == &two && !ItemAddress(&menu, MENUNULL));

	open(s);
	CHECK(w->Flags & WFLG_MENUSTATE && ReadPixel(&s->RastPort, 10, 27) == 1);
	button(SELECTDOWN);
	button(SELECTUP);
	point_at(s, 20, 27);
	point_at(s, 120, 27);
	button(MENUUP);
	CHECK(next(w) == IDCMP_MENUPICK && last.Code == FULLMENUNUM(0, 0, NOSUB) && !next(w));
	CHECK(first.NextSelect == FULLMENUNUM(0, 1, 0) && one.NextSelect == MENUNULL);
	CHECK(first.Flags & CHECKED && one.Flags & CHECKED && !(two.Flags & CHECKED));
	CHECK_EQ(ReadPixel(&s->RastPort, 10, 27), 0);

	key(KEY_A, IEQUALIFIER_RCOMMAND);
	CHECK(next(w) == IDCMP_MENUPICK && !(first.Flags & CHECKED));
	OffMenu(w, FULLMENUNUM(0, NOITEM, NOSUB));
	open(s);
	button(MENUUP);
	CHECK(next(w) == IDCMP_MENUPICK && last.Code == MENUNULL);
	OnMenu(w, FULLMENUNUM(0, NOITEM, NOSUB));
	open(s);
	key(0x5f, 0);
	button(MENUUP);
	CHECK(next(w) == IDCMP_MENUHELP && last.Code == FULLMENUNUM(0, 0, NOSUB) && !next(w));

	ClearMenuStrip(w);
	ResetMenuStrip(w, &menu);
	struct Window *other = OpenWindowTags(NULL, WA_Activate, 1, TAG_DONE);
	LendMenus(other, w);
	key(KEY_A, IEQUALIFIER_RCOMMAND);
	CHECK_EQ(next(w), IDCMP_MENUPICK);
	CloseWindow(other);
	all(w);

	ModifyIDCMP(w, IDCMP_MENUPICK | IDCMP_MENUVERIFY);
	open(s);
	button(MENUUP);
	CHECK(next(w) == IDCMP_MENUVERIFY && last.Code == MENUHOT);
	CHECK(next(w) == IDCMP_MENUPICK && last.Code == FULLMENUNUM(0, 0, NOSUB));
	open(s);
	struct IntuiMessage *m = (APTR)GetMsg(w->UserPort);
	m->Code = MENUCANCEL;
	ReplyMsg((APTR)m);
	button(MENUUP);
	CHECK(!(all(w) & IDCMP_MENUPICK));
	open(s);
	Delay(200); /* a program that does not answer loses its menus, but hangs nothing */
	CHECK(!(w->Flags & WFLG_MENUSTATE));
	CloseWindow(w);
}
