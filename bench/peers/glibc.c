#include <regex.h>

#include "worker.h"

static regex_t re;

static void compile(const char *pattern) {
	if (regcomp(&re, pattern, REG_EXTENDED)) exit(1);
	groups = re.re_nsub + 1;
}

static int search(const char *s, long length, long from, int n, long *offsets) {
	regmatch_t found[MAX_GROUPS] = {{from, length}};
	if (regexec(&re, s, n, found, REG_STARTEND)) return 0;
	for (int i = 0; i < n; i++) {
		offsets[2 * i] = found[i].rm_so;
		offsets[2 * i + 1] = found[i].rm_eo;
	}
	return 1;
}
