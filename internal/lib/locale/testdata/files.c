/* Catalogs and preferences files. */
#include <check.h>

static const char catalog[] =
	"FORM\0\0\0\x5c" "CTLG"
	"FVER\0\0\0\x15" "$VER: t.catalog 38.2\0\0"
	"LANG\0\0\0\x08" "deutsch\0"
	"STRS\0\0\0\x1c" "\0\0\0\7\0\0\0\4Nein" "\0\1\0\0\0\0\0\6Q\0Ende\0\0";

static void save(const char *name, const void *data, long size) {
	BPTR file = Open(name, MODE_NEWFILE);
	CHECK_EQ(Write(file, data, size), size);
	Close(file);
}

static struct Locale *swissLocale(void) {
	static char file[20 + 860] = "FORM\0\0\3\x68" "PREF" "LCLE\0\0\3\x5c";
	char *prefs = file + 20;
	strcpy(prefs + 16, "schweiz");
	strcpy(prefs + 48, "italiano");
	strcpy(prefs + 78, "deutsch");
	*(LONG *)(prefs + 348) = -60;
	strcpy(prefs + 711, "'");
	prefs[859] = 1;
	save("RAM:locale.prefs", file, sizeof file);
	return OpenLocale("RAM:locale.prefs");
}

int main(void) {
	LocaleBase = OpenLibrary("locale.library", 38);
	AssignPath("LOCALE", "RAM:");
	UnLock(CreateDir("RAM:Catalogs"));
	UnLock(CreateDir("RAM:Catalogs/deutsch"));
	save("RAM:Catalogs/deutsch/t.catalog", catalog, sizeof catalog - 1);
	save("RAM:Catalogs/deutsch/cut.catalog", catalog, 80);

	/* The program speaks the user's language already. */
	SetIoErr(1);
	CHECK(!OpenCatalogA(NULL, "t.catalog", NULL) && IoErr() == 0);
	CHECK_STR(GetCatalogStr(NULL, 7, "No"), "No");

	struct Catalog *german = OpenCatalogA(NULL, "t.catalog", ARGS(OC_Language, "deutsch", OC_Version, 38, TAG_DONE));
	CHECK(german && german->cat_Version == 38 && german->cat_Revision == 2);
	CHECK_STR(german->cat_Language, "deutsch");
	CHECK_STR(GetCatalogStr(german, 7, "No"), "Nein");
	CHECK_STR(GetCatalogStr(german, 65536, NULL) + 2, "Ende");
	CHECK_STR(GetCatalogStr(german, 8, "Yes"), "Yes");
	CloseCatalog(german);
	CloseCatalog(NULL);

	SetVar("Language", "deutsch", -1, GVF_LOCAL_ONLY);
	CHECK(OpenCatalogA(NULL, "t.catalog", NULL) && OpenCatalogA(OpenLocale(NULL), "t.catalog", NULL));
	CHECK(!OpenCatalogA(NULL, "t.catalog", ARGS(OC_BuiltInLanguage, "Deutsch", TAG_DONE)) && IoErr() == 0);
	CHECK(!OpenCatalogA(NULL, "t.catalog", ARGS(OC_Version, 39, TAG_DONE)) && IoErr() == ERROR_OBJECT_NOT_FOUND);
	CHECK(!OpenCatalogA(NULL, "cut.catalog", NULL) && !OpenCatalogA(NULL, "missing.catalog", NULL));
	DeleteVar("Language", GVF_LOCAL_ONLY);

	struct Locale *swiss = swissLocale();
	CHECK_STR(swiss->loc_LocaleName, "schweiz");
	CHECK_STR(swiss->loc_GroupSeparator, "'");
	CHECK(swiss->loc_GMTOffset == -60 && swiss->loc_CalendarType == 1);
	CHECK(OpenCatalogA(swiss, "t.catalog", NULL));
	CHECK(!OpenLocale("RAM:missing") && IoErr() == ERROR_OBJECT_NOT_FOUND);
	CHECK(!OpenLocale("RAM:Catalogs/deutsch/t.catalog") && IoErr() == ERROR_OBJECT_WRONG_TYPE);
	return 0;
}
