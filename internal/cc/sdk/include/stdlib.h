#ifndef STDLIB_H
#define STDLIB_H

#include <stddef.h>

/* Returns from main. Only the task that runs main may call it. */
void exit(int code) __attribute__((noreturn));
int atoi(const char *text);
int abs(int n);

#endif
