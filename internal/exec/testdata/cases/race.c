/* Prints what depends on exactly when tasks are switched and timers fire. */
#include <check.h>
#include "../timing.h"

static volatile ULONG counts[2], which;

static void spin(void)
{
	for (ULONG me = which++;;)
		counts[me]++;
}

int main(void)
{
	CreateTask("one", -1, spin, 1000);
	CreateTask("two", -1, spin, 1000);
	for (int i = 0; i < 5; i++) {
		struct DateStamp now;
		pause(50000);
		DateStamp(&now);
		printf("%d %d %d: %d %d\n", now.ds_Days, now.ds_Minute, now.ds_Tick, counts[0], counts[1]);
	}
	return 0;
}
