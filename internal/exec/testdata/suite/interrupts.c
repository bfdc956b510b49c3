#include <check.h>
#include "../timing.h"

/* A server whose name is a capital keeps the interrupt from those after it. */
long serve(char *name)
{
	CHECK(SetSR(0, 0) & 0x2000);
	note(*name);
	return *name < 'a';
}
REGISTER_ENTRY(Serve, serve, a1);

static void wait_frames(int frames) { pause(frames * 20000); }

int main(void)
{
	struct Interrupt a = {{.ln_Pri = -32}, "a", Serve}, b = {{.ln_Pri = 16}, "b", Serve}, c = {{.ln_Pri = 0}, "C", Serve};
	Forbid();
	Cause(&a);
	CHECK_ORDER("a");
	Permit();
	Disable();
	Cause(&a);
	Cause(&b);
	Cause(&a);
	CHECK(a.is_Node.ln_Type == NT_SOFTINT && !noted);
	Enable();
	CHECK_ORDER("ba");
	CHECK_EQ(a.is_Node.ln_Type, NT_INTERRUPT);

	AddIntServer(INTB_VERTB, &a);
	AddIntServer(INTB_VERTB, &b);
	wait_frames(2);
	CHECK_ORDER("baba");
	AddIntServer(INTB_VERTB, &c);
	while (!noted) /* it interrupts a busy task too */
		;
	CHECK_ORDER("bC");
	RemIntServer(INTB_VERTB, &a);
	RemIntServer(INTB_VERTB, &b);
	RemIntServer(INTB_VERTB, &c);
	wait_frames(2);
	CHECK_ORDER("");

	CHECK(!SetIntVector(INTB_AUD0, &a) && SysBase->IntVects[INTB_AUD0].iv_Code == (APTR)Serve);
	CHECK(SetIntVector(INTB_AUD0, NULL) == &a && (LONG)SysBase->IntVects[INTB_AUD0].iv_Code == -1);
	SetIntVector(INTB_VERTB, &a);
	wait_frames(1);
	SetIntVector(INTB_VERTB, NULL);
	CHECK_ORDER("a");

	ULONG vector = ObtainQuickVector(Serve);
	CHECK(vector >= 68 && *(APTR *)(4 * vector) == Serve);
	while (ObtainQuickVector(Serve))
		;
	return 0;
}
