#include <re2/re2.h>

#include "worker.h"

static RE2 *re;

static void compile(const char *pattern) {
	re = new RE2(pattern);
	groups = re->NumberOfCapturingGroups() + 1;
}

static int search(const char *s, long length, long from, int n, long *offsets) {
	static re2::StringPiece found[MAX_GROUPS];
	if (!re->Match(re2::StringPiece(s, length), from, length, RE2::UNANCHORED, found, n)) return 0;
	for (int i = 0; i < n; i++) {
		offsets[2 * i] = found[i].data() ? found[i].data() - s : -1;
		offsets[2 * i + 1] = offsets[2 * i] + found[i].size();
	}
	return 1;
}
