// cc: -g -O0 -Wno-unused
/* Something for gdb to look into. The tests know its line numbers. Its arrays make a6 a frame pointer. */
#include <amiga.h>

struct point { int x, y; } origin = {3, 4};
int total;
double half = 0.5;

static int area(struct point *p, int scale)
{
	int product = p->x * p->y;
	return product * scale;
}

static void helper(void) { volatile char frame[CommandLength]; frame[0] = Wait(0); }

int main(void)
{
	struct Task *task = CreateTask("helper", 1, helper, 4096), *frame[CommandLength];
	total = area(&origin, 2);
	frame[0] = FindTask(NULL);
	CopyMem(&origin.y, &total, sizeof total);
	DeleteTask(task);
	if (CommandLength > 1)
		total /= origin.x - 3;
	return total;
}
