#include <hs/hs.h>

#include "driver.h"

static hs_database_t *database;
static hs_scratch_t *scratch;

static void compile(void) {
	if (want_groups) give_up("no groups");
	unsigned *flags = calloc(pattern_count, sizeof *flags), *ids = calloc(pattern_count, sizeof *ids);
	for (int i = 0; i < pattern_count; i++) {
		ids[i] = i;
		// Starts cost time, so they are asked for only where the count needs them.
		flags[i] = (casei ? HS_FLAG_CASELESS : 0) | (utf8 ? HS_FLAG_UTF8 : 0) | (unicode ? HS_FLAG_UCP : 0) |
			(want_spans ? HS_FLAG_SOM_LEFTMOST : 0);
	}
	hs_compile_error_t *error;
	if (hs_compile_multi(patterns, flags, ids, pattern_count, HS_MODE_BLOCK, NULL, &database, &error)) give_up(error->message);
	if (hs_alloc_scratch(database, &scratch)) give_up("no scratch space");
	free(flags);
	free(ids);
}

static void release(void) {
	hs_free_scratch(scratch);
	hs_free_database(database);
	scratch = NULL;
}

static int found(unsigned id, unsigned long long start, unsigned long long end, unsigned flags, void *count) {
	*(long *)count += want_spans ? end - start : 1;
	return want_any; // which stops the scan
}

static long tally(const char *s, long length) {
	long count = 0;
	hs_error_t error = hs_scan(database, s, length, 0, scratch, found, &count);
	if (error && error != HS_SCAN_TERMINATED) give_up("the scan failed");
	return count;
}
