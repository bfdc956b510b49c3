#include <check.h>

int main(void)
{
	char out[40];
	CHECK(TranslatorBase = OpenLibrary("translator.library", 0));
	CHECK_EQ(Translate("I see 2 cats. Not this", 13, out, sizeof out), 0);
	CHECK_STR(out, "AY2 SIY4 TUW4 KAE4TS . ");
	out[14] = '!';
	CHECK_EQ(Translate("I see 2 cats", 12, out, 14), -6);
	CHECK_STR(out, "AY2 SIY4 ");
	CHECK_EQ(out[14], '!');
	CHECK_EQ(Translate("cats", 4, out, 2), -1);
	CHECK(Translate("", 0, out, 1) == 0 && out[0] == 0);
	return 0;
}
