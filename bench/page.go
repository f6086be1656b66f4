package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
)

// These pages have tables that are made from the results.
const (
	readmePath  = "../README.md"
	summaryPath = "../docs/performance.md"
	figuresPath = "figures.md"
)

// A headline is a row that the manual shows whatever its figures are.
type headline struct {
	row      string
	work     string // This says what the row measures, to a reader who has not seen the benchmark.
	inReadme bool
}

var headlines = []headline{
	{"Scanner, json", "Scanning JSON", true},
	{"Scanner, go", "Scanning Go", false},
	{"Scanner, steered every 3 tokens", "Scanning Go, steered every 3 tokens", false},
	{"Scanner, GraphQL of 90 bytes", "Scanning queries of 90 bytes", false},
	{"Generated scanner, json", "Scanning JSON, by generated code", false},
	{"Generated scanner, GraphQL of 90 bytes", "Scanning queries of 90 bytes, by generated code", false},
	{"Submatches, log", "POSIX submatches on a log", true},
	{"Submatches, uri", "POSIX submatches on URIs", false},
	{"Everyday, regexp, one call, median", "Package `regexp`: compiling and one call", false},
	{"Everyday, regexp, warm, median", "Package `regexp` on short texts, warm", true},
	{"Looks, everyday, warm, median", "Lookaround on short texts, warm", false},
	{"`find --records`, typed, 50 MB log", "A log to typed JSON, by `find`", true},
	{"`find --csv`, 50 MB log", "A log to CSV, by `find`", false},
	{"grok, COMBINEDAPACHELOG", "grok's `COMBINEDAPACHELOG`", false},
	{"Highlighting, warm, median", "chroma's lexers, warm", true},
	{"Highlighting, first text of 1 KB, median", "chroma's lexers, on a first text of 1 KB", true},
	{"Highlighting, 256 snippets from cold, median", "chroma's lexers, on 256 snippets from cold", true},
}

// The manual shows so many of the worst losses on our own works, and figures.md so many on rebar's.
const (
	lossesInSummary = 3
	lossesOnRebar   = 10
)

// ownPeers names the peers that are bitlex itself, used in another way. A low ratio to one of
// them is the price of a feature, and not a loss to another program.
var ownPeers = []string{
	scanAlone, withAssembly, withoutWalk, largeCache, sixtiethSearch, oneScan, withReset,
	"a slice", "a fresh scan", "`Unmarshal`", "posix", "--count", "one goroutine", "one core", "latin", "once",
}

// docsOf returns the text of each page that has tables of results, by its path. Of a page, only the prose
// around the tables is kept.
func docsOf(all results) map[string]string {
	rebar, own := all.split(rebarPrefix)
	// The rows on the parts of tokens show a price, and their other peer builds no tree. So they are no losses.
	parts, own := own.partition(func(r result) bool { return r.First != nil })
	ownLosses := lossesOf(own)
	rebarLosses := lossesOf(rebar)
	worst := ownLosses[:min(lossesInSummary, len(ownLosses))]

	readme := string(must(os.ReadFile(readmePath)))
	readme = withBlock(readme, "speed", readmeTable(all, ownLosses[0], rebarLosses[0]))

	summary := string(must(os.ReadFile(summaryPath)))
	summary = withBlock(summary, "headlines", headlinesTable(all)+"\n"+all.conditions())
	summary = withBlock(summary, "rebar", meansTable(rebar))
	summary = withBlock(summary, "losses", countOfLosses(ownLosses, own)+lossesTable(worst))

	// Each figure stands once, so figures.md leaves out the rows that the manual has.
	rest := slices.DeleteFunc(own, func(r result) bool {
		return slices.ContainsFunc(headlines, func(h headline) bool { return h.row == r.Row }) ||
			slices.ContainsFunc(worst, func(l loss) bool { return l.Row == r.Row })
	})
	return map[string]string{readmePath: readme, summaryPath: summary, figuresPath: figuresPage(rest, parts, rebar)}
}

func figuresPage(own, parts, rebar results) string {
	pureGo, own := own.split(pureGoPrefix)
	looks, own := own.split(looksPrefix)
	highlighting, own := own.split(chromaPrefix)
	losses := lossesOf(rebar)

	page := string(must(os.ReadFile(figuresPath)))
	page = withBlock(page, "parts", partsTable(parts))
	page = withBlock(page, "works", worksTable(own))
	page = withBlock(page, "rebar's losses", countOfLosses(losses, rebar)+lossesTable(losses[:min(lossesOnRebar, len(losses))]))
	page = withBlock(page, "looks", worksTable(looks))
	page = withBlock(page, "highlighting", worksTable(highlighting))
	return withBlock(page, "purego", worksTable(pureGo))
}

func writeDocs(all results) {
	for path, text := range docsOf(all) {
		check(os.WriteFile(path, []byte(text), 0o666))
	}
}

// withBlock replaces what lies between the two marks of a name.
func withBlock(page, name, block string) string {
	opening := "<!-- " + name + " -->\n"
	closing := "<!-- end of " + name + " -->\n"
	before, rest, _ := strings.Cut(page, opening)
	_, after, found := strings.Cut(rest, closing)
	if !found {
		panic(fmt.Sprintf("a page lacks %q or %q", opening, closing))
	}
	return before + opening + block + closing + after
}

// readmeTable shows the chief headlines, and the worst loss on our own works and on rebar's.
func readmeTable(all results, ownLoss, rebarLoss loss) string {
	table := "| Work | Our speed over the peer's |\n|---|---|\n"
	for _, h := range headlines {
		if h.inReadme {
			table += tableLine(h.work, ratiosOf(all.named(h.row)))
		}
	}
	var means []string
	for _, peer := range peersInMeans {
		ratio, _ := mean(all, warm, peer)
		means = append(means, fold(ratio)+" "+peer)
	}
	table += tableLine("Searching, warm: the mean of rebar's cases", strings.Join(means, ", "))
	table += tableLine("**The worst loss** on our own works: "+ownLoss.work(), fold(ownLoss.winner.Ratio)+" "+ownLoss.winner.Name)
	return table + tableLine("**The worst loss** on rebar's: "+rebarLoss.work(), fold(rebarLoss.winner.Ratio)+" "+rebarLoss.winner.Name)
}

func headlinesTable(all results) string {
	table := "| Work | Our speed | Over the peer's |\n|---|--:|---|\n"
	for _, h := range headlines {
		r := all.named(h.row)
		table += tableLine(h.work, amount(r.Ours, r.Unit), ratiosOf(r))
	}
	return table
}

// ratiosOf lists the ratio to each peer that has one.
func ratiosOf(r result) string {
	var all []string
	for _, peer := range r.Peers {
		if peer.Ratio > 0 {
			all = append(all, fold(peer.Ratio)+" "+peer.Name)
		}
	}
	return strings.Join(all, ", ")
}

func worksTable(all results) string {
	table := "| Work | Our speed | Against | Ratio | Ratio to others, or variant |\n|---|--:|---|--:|---|\n"
	for _, r := range all {
		peer := r.against()
		table += tableLine(r.Row, amount(r.Ours, r.Unit), peer.Name, fold(peer.Ratio), remarks(r))
	}
	return table
}

// partsTable shows the speeds of each row's first variant, and the ratio of its worst.
func partsTable(all results) string {
	table := "| Asked of each token | Our speed | The scan alone | Ratio | re2go with tags | Worst variant, over its scan alone |\n" +
		"|---|--:|--:|--:|--:|---|\n"
	for _, r := range all {
		scan := r.First.peer(scanAlone)
		tags := r.First.peer("re2go")
		worst := fold(r.against().Ratio) + ", " + r.Variant
		table += tableLine(r.Row, amount(r.First.Ours, r.Unit), amount(scan.Theirs, r.Unit), fold(scan.Ratio), amount(tags.Theirs, r.Unit), worst)
	}
	return table
}

// A loss is a row, with the other program that beats us by most.
type loss struct {
	result
	winner peerFigures
}

func (l loss) work() string {
	if l.Variant == "" {
		return l.Row
	}
	return l.Row + " (" + l.Variant + ")"
}

// lossesOf returns the rows in which another program beats us, the worst first.
func lossesOf(all results) (losses []loss) {
	for _, r := range all {
		winner := peerFigures{Ratio: 1}
		for _, peer := range r.Peers {
			if 0 < peer.Ratio && peer.Ratio < winner.Ratio && !slices.Contains(ownPeers, peer.Name) {
				winner = peer
			}
		}
		if winner.Name != "" {
			losses = append(losses, loss{r, winner})
		}
	}
	slices.SortStableFunc(losses, func(x, y loss) int { return cmp.Compare(x.winner.Ratio, y.winner.Ratio) })
	return losses
}

func countOfLosses(losses []loss, all results) string {
	return fmt.Sprintf("Some other program beats us in %d of the %d rows. These are the worst losses:\n\n", len(losses), len(all))
}

func lossesTable(losses []loss) string {
	table := "| Work | Ours | Best peer | Ratio |\n|---|--:|---|--:|\n"
	for _, l := range losses {
		table += tableLine(l.work(), amount(l.Ours, l.Unit), l.winner.Name, fold(l.winner.Ratio))
	}
	return table
}
