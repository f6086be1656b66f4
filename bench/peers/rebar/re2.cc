#include <re2/re2.h>

#include <vector>

#include "driver.h"

static RE2 *re;
static std::vector<re2::StringPiece> found;

static void compile(void) {
	RE2::Options options;
	options.set_log_errors(false);
	options.set_case_sensitive(!casei);
	options.set_encoding(utf8 ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
	re = new RE2(patterns[0], options);
	if (!re->ok()) give_up(re->error().c_str());
	found.resize(want_groups ? re->NumberOfCapturingGroups() + 1 : 1);
}

static void release(void) { delete re; }

static long tally(const char *s, long length) {
	re2::StringPiece text(s, length);
	if (want_any) return re->Match(text, 0, length, RE2::UNANCHORED, NULL, 0);
	long count = 0;
	for (long from = 0; from <= length && re->Match(text, from, length, RE2::UNANCHORED, found.data(), found.size());) {
		if (want_spans) count += found[0].size();
		else for (auto &group : found) count += group.data() != NULL;
		from = found[0].data() - s + found[0].size() + found[0].empty();
	}
	return count;
}
