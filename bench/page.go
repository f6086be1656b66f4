package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
)

const (
	pagePath  = "../docs/performance.md"
	chartPath = "../docs/performance.svg"
)

// headlines names the rows that the page shows whatever their figures are.
var headlines = []string{
	"Scanner, go",
	"Scanner, json",
	"Generated scanner, go",
	"Generated scanner, json",
	"Scanner, steered every 3 tokens",
	"Scanner, backing up",
	"Document of 4 MB, a small edit",
	"Generated groups",
	"Submatches, log",
	"Submatches, uri",
	"Unmarshal, log",
	"`lex --records`, 50 MB log",
	"`find --csv`, 50 MB log",
	"`find --records`, typed, 50 MB log",
	"`find --records` on two cores, 50 MB log",
	"grok, COMBINEDAPACHELOG",
	"Find all, alt5",
	"Find all, ident",
	"Word list",
	"Set uap, AppendMatches",
	"Everyday, regexp, one call, median",
	"Everyday, regexp, 1,000 calls, median",
	"Everyday, regexp, warm, median",
	"Everyday, regexp, warm, slowest tenth",
}

// ownPeers names the peers that are bitlex itself, used in another way. A low ratio to one of
// them is the price of a feature, and not a loss to another program.
var ownPeers = []string{
	scanAlone, withAssembly, withoutWalk, largeCache, sixtiethSearch, oneScan, withReset,
	"a slice", "a fresh scan", "`Unmarshal`", "posix", "--count", "one goroutine", "one core", "latin", "once",
}

// docsOf returns the text of each file that is made from the results, by its path.
// Of the page, only the prose around the tables is kept.
func docsOf(all results) map[string]string {
	var rebar, parts, pureGo, looks, highlighting, works results
	for _, r := range all {
		switch {
		case strings.HasPrefix(r.Row, rebarPrefix):
			rebar = append(rebar, r)
		case r.First != nil:
			parts = append(parts, r)
		case strings.HasPrefix(r.Row, pureGoPrefix):
			pureGo = append(pureGo, r)
		case strings.HasPrefix(r.Row, looksPrefix):
			looks = append(looks, r)
		case strings.HasPrefix(r.Row, chromaPrefix):
			highlighting = append(highlighting, r)
		default:
			works = append(works, r)
		}
	}
	var chosen results
	for _, name := range headlines {
		chosen = append(chosen, works.named(name))
	}
	page := string(must(os.ReadFile(pagePath)))
	page = withBlock(page, "parts", partsTable(parts))
	page = withBlock(page, "rebar", meansTable(rebar)+"\n"+rebar.conditions())
	page = withBlock(page, "rebar's losses", lossesTable(rebar, 10))
	page = withBlock(page, "headlines", worksTable(chosen)+"\n"+slices.Concat(works, parts, pureGo).conditions())
	page = withBlock(page, "losses", lossesTable(works, 15))
	page = withBlock(page, "looks", worksTable(looks)+"\n"+looks.conditions())
	page = withBlock(page, "highlighting", worksTable(highlighting)+"\n"+highlighting.conditions())
	page = withBlock(page, "purego", worksTable(pureGo))
	return map[string]string{pagePath: page, chartPath: chart(all)}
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
		panic(fmt.Sprintf("%s lacks %q or %q", pagePath, opening, closing))
	}
	return before + opening + block + closing + after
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

// lossesTable shows the worst losses, and says how many there are in all.
func lossesTable(all results, most int) string {
	var losses []loss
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
	table := fmt.Sprintf("Some other program beats us in %d of the %d rows. These are the worst losses:\n\n", len(losses), len(all))
	table += "| Work | Ours | Best peer | Ratio |\n|---|--:|---|--:|\n"
	for _, l := range losses[:min(most, len(losses))] {
		work := l.Row
		if l.Variant != "" {
			work += " (" + l.Variant + ")"
		}
		table += tableLine(work, amount(l.Ours, l.Unit), l.winner.Name, fold(l.winner.Ratio))
	}
	return table
}
