#include <check.h>

static struct List list;
static struct Node node[5];

static const char *spell(void)
{
	static char text[8];
	char *to = text;
	for (struct Node *n = list.lh_Head; n->ln_Succ; n = n->ln_Succ) {
		CHECK(n->ln_Succ->ln_Pred == n);
		*to++ = '0' + (n - node);
	}
	*to = 0;
	return text;
}

int main(void)
{
	NewList(&list);
	CHECK(!RemHead(&list) && !RemTail(&list) && !FindName(&list, "a"));
	AddTail(&list, &node[0]);
	AddTail(&list, &node[1]);
	AddHead(&list, &node[2]);
	Insert(&list, &node[3], &node[0]);
	Insert(&list, &node[4], NULL);
	CHECK_STR(spell(), "42031");

	node[2].ln_Name = node[3].ln_Name = "a";
	CHECK_EQ(FindName(&list, "a"), &node[2]);
	CHECK_EQ(FindName(&node[2], "a"), &node[3]);
	CHECK(!FindName(&node[3], "a") && !FindName(&list, "A"));

	Remove(&node[0]);
	CHECK_EQ(RemHead(&list), &node[4]);
	CHECK_EQ(RemTail(&list), &node[1]);
	CHECK_STR(spell(), "23");

	NewList(&list);
	static const BYTE priority[] = {0, 5, -128, 5, 127};
	for (int i = 0; i < 5; i++) {
		node[i].ln_Pri = priority[i];
		Enqueue(&list, &node[i]);
	}
	CHECK_STR(spell(), "41302");
	return 0;
}
