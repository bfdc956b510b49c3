/* BOOPSI: classes of a program's own, connections, and the built-in classes. */
#include "user.h"

static struct Window *w;
static int rendered;

static ULONG dispatch(Class *class, APTR object, ULONG *message)
{
	if (*message == GM_RENDER) {
		struct GadgetInfo *info = (APTR)message[1];
		struct RastPort *rp = ObtainGIRPort(info);
		WORD mouse[2];
		GadgetMouse(object, info, mouse);
		CHECK(rp->Layer == w->WLayer && mouse[0] == w->MouseX - 10);
		ReleaseGIRPort(rp);
		rendered++;
	}
	return DoSuperMethodA(class, object, message);
}

static void classes(void)
{
	Class *class = MakeClass("mine", "buttongclass", NULL, 8, 0);
	class->cl_Dispatcher.h_Entry = (APTR)HookEntry;
	class->cl_Dispatcher.h_SubEntry = (APTR)dispatch;
	CHECK(!NewObject(NULL, "mine", TAG_DONE));
	AddClass(class);
	struct Gadget *g = NewObject(NULL, "mine", GA_Left, 10, GA_Top, 20, GA_RelVerify, 1, GA_GadgetHelp, 1, TAG_DONE);
	CHECK(OCLASS(g) == class && g->Width == 80 && g->GadgetType == GTYP_CUSTOMGADGET && class->cl_ObjectCount == 1);

	AddGadget(w, g, 0);
	DoGadgetMethodA(g, w, NULL, ARGS(GM_RENDER, NULL, w->RPort, GREDRAW_REDRAW));
	click(w, 15, 25);
	CHECK(rendered == 3 && all(w) == IDCMP_GADGETUP);
	HelpControl(w, HC_GADGETHELP);
	Delay(20);
	CHECK(next(w) == IDCMP_GADGETHELP && last.IAddress == g && !next(w));
	HelpControl(w, 0);
	RemoveGadget(w, g);

	struct List list;
	NewList(&list);
	DoMethod(g, OM_ADDTAIL, &list);
	APTR state = list.lh_Head;
	CHECK(NextObject(&state) == g && !NextObject(&state));
	RemoveClass(class);
	CHECK(!FreeClass(class));
	DisposeObject(g);
	CHECK(FreeClass(class));
}

static void connections(void)
{
	static const ULONG toNumber[] = {PGA_Top, STRINGA_LongVal, GA_ID, TAG_IGNORE, TAG_DONE}, toCode[] = {PGA_Top, ICSPECIAL_CODE, TAG_DONE};
	ULONG value;
	APTR model = NewObject(NULL, "modelclass", ICA_TARGET, ICTARGET_IDCMP, ICA_MAP, toCode, TAG_DONE);
	struct Gadget *prop = NewObject(NULL, "propgclass", GA_Top, 10, GA_Width, 16, GA_Height, 80, PGA_Total, 100, PGA_Visible, 10,
		PGA_Top, 25, PGA_NewLook, 1, ICA_TARGET, model, TAG_DONE);
	APTR number = NewObject(NULL, "strgclass", GA_Left, 30, STRINGA_LongVal, 0, GA_Previous, prop, TAG_DONE);
	struct PropInfo *info = prop->SpecialInfo;
	CHECK(info->VertPot == 0x471c && info->VertBody == 0x1745 && prop->NextGadget == number);
	DoMethod(model, OM_ADDMEMBER, NewObject(NULL, "icclass", ICA_TARGET, number, ICA_MAP, toNumber, TAG_DONE));

	AddGList(w, prop, 0, -1, NULL);
	click(w, 8, 85);
	CHECK(all(w) & IDCMP_IDCMPUPDATE && last.Code == 34);
	CHECK(GetAttr(STRINGA_LongVal, number, &value) && value == 34);
	CHECK(SetAttrs(prop, PGA_Top, 1000, TAG_DONE));
	CHECK(GetAttr(PGA_Top, prop, &value) && value == 90);
	SetGadgetAttrs(prop, w, NULL, PGA_Top, 0, TAG_DONE);
	CHECK_EQ(ReadPixel(w->RPort, 8, 13), 2);
	RemoveGList(w, prop, -1);
	DisposeObject(prop);
	DisposeObject(number);
	DisposeObject(model);
}

static void images(void)
{
	struct DrawInfo *info = GetScreenDrawInfo(w->WScreen);
	struct Image *frame = NewObject(NULL, "frameiclass", IA_FrameType, FRAME_BUTTON, TAG_DONE);
	struct Image *depth = NewObject(NULL, "sysiclass", SYSIA_DrawInfo, info, SYSIA_Which, DEPTHIMAGE, TAG_DONE);
	struct Image *fill = NewObject(NULL, "fillrectclass", IA_FGPen, 2, TAG_DONE);
	struct Gadget *group = NewObject(NULL, "groupgclass", GA_Left, 10, GA_Top, 20, GA_RelVerify, 1, TAG_DONE);
	struct Gadget *g = NewObject(NULL, "frbuttonclass", GA_Image, frame, GA_Text, "Frame", GA_Left, 5, TAG_DONE);

	CHECK(depth->LeftEdge == -1 && depth->Width == 24 && !NewObject(NULL, "sysiclass", TAG_DONE));
	CHECK(g->Width == 48 && g->Height == 12);
	DoMethod(group, OM_ADDMEMBER, g);
	CHECK(group->Width == 53 && g->LeftEdge == 15);
	AddGadget(w, group, 0);
	click(w, 20, 25);
	CHECK_EQ(all(w), IDCMP_GADGETUP);
	RemoveGadget(w, group);

	DrawImageState(w->RPort, frame, 100, 20, IDS_SELECTED, info);
	CHECK(ReadPixel(w->RPort, 100, 20) == 1 && ReadPixel(w->RPort, 110, 30) == 3);
	DrawImage(w->RPort, fill, 100, 20);
	CHECK(ReadPixel(w->RPort, 110, 30) == 2 && PointInImage(79 << 16 | 39, fill) && !PointInImage(80 << 16, fill));
	EraseImage(w->RPort, fill, 100, 20);
	CHECK_EQ(ReadPixel(w->RPort, 110, 30), 0);
	DisposeObject(group);
	DisposeObject(frame);
	DisposeObject(depth);
	DisposeObject(fill);
}

static void test(void)
{
	w = OpenWindowTags(NULL, WA_Width, 200, WA_Height, 100, WA_Activate, 1, WA_IDCMP, IDCMP_GADGETUP | IDCMP_IDCMPUPDATE | IDCMP_GADGETHELP, TAG_DONE);
	classes();
	connections();
	images();
	CloseWindow(w);
}
