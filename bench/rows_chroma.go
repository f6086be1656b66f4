package main

import (
	"bytes"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"strings"
	"sync"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/alecthomas/chroma/v2/styles"

	"github.com/bitlex/bitlex/contrib/chromalex"
)

const (
	chromaPrefix = "Highlighting, "
	chromaPeer   = "chroma"
	snippetBytes = 1000
	snippetCount = 256
	// warmRunBytes is the least that a warm run lexes. Most files are too short to time in one pass.
	warmRunBytes = 16 << 10
)

func chromaRows() []row {
	median := func(floor float64) []quantile { return []quantile{{suffix: ", median", share: 0.5, floor: floor}} }
	warm := append(median(15), quantile{suffix: ", slowest tenth", share: 0.1, floor: 5})
	return []row{
		{name: chromaPrefix + "warm", unit: mbPerSecond, quantiles: warm, goal: "40x; 15x", variants: overSamples(0, warmLexing)},
		{name: chromaPrefix + "first text of 1 KB", unit: mbPerSecond, quantiles: median(0.8), goal: "1.5x", variants: overSamples(snippetBytes, firstText)},
		{name: chromaPrefix + "256 snippets from cold", unit: mbPerSecond, quantiles: median(10), goal: "30x", variants: overSamples(4*snippetBytes, snippets(sumTokens))},
		{name: chromaPrefix + "256 snippets to HTML", unit: mbPerSecond, quantiles: median(4), goal: "7x", variants: overSamples(4*snippetBytes, snippets(sumHTML))},
	}
}

// chromaFiles is the folder of chroma's lexers in the module cache.
var chromaFiles = sync.OnceValue(func() fs.FS {
	dir := must(exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/alecthomas/chroma/v2").Output())
	return os.DirFS(strings.TrimSpace(string(dir)) + "/lexers")
})

// A chromaSample is a file of chroma's own tests, and the name of its lexer.
type chromaSample struct{ name, text string }

// overSamples returns a variant for each sample of at least some bytes. A smaller -mb takes fewer.
func overSamples(leastBytes int, work func(chromaSample) (float64, []contestant)) func() []variant {
	return func() (all []variant) {
		for _, file := range must(fs.Glob(chromaFiles(), "testdata/*.actual")) {
			s := chromaSample{strings.TrimSuffix(path.Base(file), ".actual"), string(must(fs.ReadFile(chromaFiles(), file)))}
			if len(s.text) > leastBytes && lexers.Get(s.name) != nil && (leastBytes == 0 || s.hasXML()) {
				all = append(all, variant{s.name, func() (float64, []contestant) { return work(s) }})
			}
		}
		return all[:min(len(all), max(shrunk(len(all)), 1))]
	}
}

func (s chromaSample) xmlPath() string { return "embedded/" + s.name + ".xml" }

// hasXML reports whether the sample's lexer is a file, from which a cold one can be made.
func (s chromaSample) hasXML() bool {
	_, err := fs.Stat(chromaFiles(), s.xmlPath())
	return err == nil
}

// A highlighter adds what a lexer makes of a text to an answer.
type highlighter func(a *answer, l chroma.Lexer, text string)

func sumTokens(a *answer, l chroma.Lexer, text string) {
	next := must(l.Tokenise(nil, text))
	offset := 0
	for t := next(); t != chroma.EOF; t = next() {
		a.add(offset, offset+len(t.Value), int(t.Type))
		offset += len(t.Value)
	}
}

var htmlFormatter = html.New(html.WithClasses(true))

func sumHTML(a *answer, l chroma.Lexer, text string) {
	var page bytes.Buffer
	if err := htmlFormatter.Format(&page, styles.Fallback, must(chroma.Coalesce(l).Tokenise(nil, text))); err != nil {
		panic(err)
	}
	a.add(0, page.Len(), 0)
}

func warmLexing(s chromaSample) (float64, []contestant) {
	passes := 1 + warmRunBytes/len(s.text)
	warmed := func(name string, l chroma.Lexer) contestant {
		work := func() (a answer) {
			for range passes {
				sumTokens(&a, l, s.text)
			}
			return a
		}
		work()
		return inProcess(name, work)
	}
	l := lexers.Get(s.name)
	return float64(passes) * mbOf(s.text), []contestant{warmed(us, chromalex.Accelerate(l)), warmed(chromaPeer, l)}
}

func firstText(s chromaSample) (float64, []contestant) {
	return fromCold(s, []string{s.text[:snippetBytes]}, sumTokens)
}

// snippets cuts different pieces from a sample, each from the start of a line.
func snippets(highlight highlighter) func(chromaSample) (float64, []contestant) {
	return func(s chromaSample) (float64, []contestant) {
		random := rand.New(rand.NewPCG(1, 2))
		texts := make([]string, snippetCount)
		for i := range texts {
			place := random.IntN(len(s.text) - snippetBytes)
			texts[i] = s.text[strings.LastIndexByte(s.text[:place], '\n')+1 : place+snippetBytes]
		}
		return fromCold(s, texts, highlight)
	}
}

// fromCold has each contestant load and compile the sample's lexer anew, and then highlight some texts.
func fromCold(s chromaSample, texts []string, highlight highlighter) (float64, []contestant) {
	cold := func(name string, prepare func(chroma.Lexer) chroma.Lexer) contestant {
		return inProcess(name, func() (a answer) {
			l := prepare(chroma.MustNewXMLLexer(chromaFiles(), s.xmlPath()).SetRegistry(lexers.GlobalLexerRegistry))
			for _, text := range texts {
				highlight(&a, l, text)
			}
			return a
		})
	}
	asItIs := func(l chroma.Lexer) chroma.Lexer { return l }
	return mbOf(strings.Join(texts, "")), []contestant{cold(us, chromalex.Accelerate), cold(chromaPeer, asItIs)}
}
