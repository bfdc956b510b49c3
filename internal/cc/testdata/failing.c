/* Every kind of check fails. */
#include <check.h>

int main(void)
{
	CHECK(1 + 1 == 3);
	CHECK_EQ(6 * 7, -1);
	CHECK_STR("one", "two");
}
