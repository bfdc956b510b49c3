/* Named objects. */
#include <check.h>

typedef struct NamedObject *Named;

static Named make(const char *name, long priority) {
	return AllocNamedObjectA(name, ARGS(ANO_Priority, priority, TAG_DONE));
}

static Named makeSpace(long flags) {
	return AllocNamedObjectA("space", ARGS(ANO_NameSpace, TRUE, ANO_Flags, flags, TAG_DONE));
}

static Named peek(Named space, const char *name, Named last) {
	Named found = FindNamedObject(space, name, last);
	ReleaseNamedObject(found);
	return found;
}

int main(void) {
	UtilityBase = OpenLibrary("utility.library", 39);
	struct Message message = {.mn_ReplyPort = CreateMsgPort()};
	ULONG before = AvailMem(0);

	char name[] = "user";
	Named user = AllocNamedObjectA(name, ARGS(ANO_UserSpace, 16, TAG_DONE));
	name[0] = 0;
	CHECK(user->no_Object && (ULONG)user->no_Object % 4 == 0 && ((LONG *)user->no_Object)[3] == 0);
	memset(user->no_Object, 0xff, 16);
	CHECK_STR(NamedObjectName(user), "user");
	CHECK_EQ(NamedObjectName(NULL), NULL);
	CHECK_EQ(AllocNamedObjectA(NULL, NULL), NULL);
	CHECK_EQ(AllocNamedObjectA("huge", ARGS(ANO_UserSpace, -8, TAG_DONE)), NULL);

	Named space = makeSpace(0), strict = makeSpace(NSF_NODUPS), exact = makeSpace(NSF_CASE);
	Named small = make("alpha", 0), capital = make("Alpha", 0), beta = make("beta", 5);
	CHECK_EQ(small->no_Object, NULL);
	CHECK(!AddNamedObject(user, small) && !AddNamedObject(space, space) && !AddNamedObject(space, NULL));

	CHECK(AddNamedObject(space, small) && AddNamedObject(space, capital) && AddNamedObject(space, beta));
	CHECK_EQ(peek(space, NULL, NULL), beta);
	CHECK_EQ(peek(space, "ALPHA", NULL), small);
	CHECK_EQ(peek(space, "ALPHA", small), capital);
	CHECK_EQ(peek(space, "ALPHA", capital), NULL);
	CHECK(AttemptRemNamedObject(small) && AttemptRemNamedObject(capital) && !AttemptRemNamedObject(small));

	CHECK(AddNamedObject(strict, small) && !AddNamedObject(strict, capital));
	CHECK(AddNamedObject(exact, capital) && !peek(exact, "alpha", NULL) && peek(exact, "Alpha", NULL));
	CHECK(AddNamedObject(NULL, user) && peek(NULL, "user", NULL) == user && AttemptRemNamedObject(user));

	/* The message comes back when the last other user lets go. */
	FindNamedObject(space, "beta", NULL);
	FindNamedObject(space, "beta", NULL);
	CHECK(!AttemptRemNamedObject(beta));
	RemNamedObject(beta, &message);
	CHECK_EQ(peek(space, "beta", NULL), NULL);
	ReleaseNamedObject(beta);
	CHECK_EQ(GetMsg(message.mn_ReplyPort), NULL);
	ReleaseNamedObject(beta);
	CHECK(GetMsg(message.mn_ReplyPort) && message.mn_Node.ln_Name == (char *)beta);
	RemNamedObject(beta, &message);
	CHECK(GetMsg(message.mn_ReplyPort) && message.mn_Node.ln_Name == NULL);

	Named all[] = {user, space, strict, exact, small, capital, beta, NULL};
	for (unsigned i = 0; i < sizeof all / sizeof *all; i++)
		FreeNamedObject(all[i]);
	CHECK_EQ(AvailMem(0), before);
	return 0;
}
