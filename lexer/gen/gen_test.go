package gen_test

import (
	"bytes"
	"errors"
	"fmt"
	"go/format"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/internal/testkit/samplerules"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

func ExampleGenerate() {
	source, err := gen.Generate(lexer.MustCompile("type = [a-z]+\nNUMBER = [0-9]+"), gen.Options{Package: "calc"})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%s\n", regexp.MustCompile(`Token(Type|NUMBER)`).FindAll(source, 2))
	// Output: [TokenType TokenNUMBER]
}

// A trial is a lexer and the texts to try its generated scanner on.
type trial struct {
	lx    *lexer.Lexer
	texts []string
}

func read(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join("../../examples", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func trials(t *testing.T) (all []trial) {
	for _, pair := range [][2]string{{"go.lex", "sample.go.txt"}, {"json.lex", "sample.json"}, {"csv.lex", "sample.csv"}, {"access.lex", "access.log"}, {"modes.lex", "modes.txt"}} {
		text := read(t, pair[1])
		all = append(all, trial{lexer.MustCompile(read(t, pair[0])), []string{"", "\ufeff" + strings.Repeat(text, effort.Size(20000, 60000)/len(text)) + "\xff\""}})
	}
	as := strings.Repeat("a", 30000)
	var keywords, words string
	for i := range 700 { // These have too many states for direct code.
		keywords, words = keywords+fmt.Sprintf("K%d = %x%c\n", i, i*7919, 0x4e00+i%150), words+fmt.Sprintf("%x%c", i*7919, 0x4e00+i%150)
	}
	for _, c := range [][2]string{
		{"type = `[^`]*`\nType = \\*/|/\\*\nfunc = \"§¤{{.}}\nScanner push(func) = \x1b\nmode func\nERROR pop = .", "`a`*/\"§¤{{.}}\x1bx"},
		{"option first-match\nPIECE = (?u) ?\\pL+|\\s+(?!\\S)|(?s:.)", strings.Repeat("\ufeffé  a\n\n", 4000)},
		{"option bytes\nHIGH = [\\x80-\\xff]+\nLOW = [\\x00-\\x7f]", strings.Repeat("\ufeffé\xffa", 4000)},
		{"B = a*b\nA = a\nT = c(?=c*d)", as + strings.Repeat("c", 30000) + "d"},
		{"L push(main) = \\(\nR pop = \\)\nO skip push(m) = <\nF = \\pL+(?=\\()\nW = \\pL+(?=\\PL)\nT = ..(?=😀+!)\nX = (?s:.)\nmode m\nC skip pop = >\nY = [^>]", strings.Repeat("f(é<a>b) 😀😀😀!(x)\n", 2000) + "(<"},
		{"option crlf\nG = a(?!a*b)\nH = a+(?!a*b)\nV = v+(?![v(])\nX = (?s:.)\nE at-end", strings.Repeat("vv( vv\rv\r\n", 900) + as + "b"},
		{"option unicode-lines\nW = \\w+\nX = \\W", strings.Repeat("ab\u2028c \u0085\n\u2029é\u2027", 2000)},
		{lazyRules, strings.Repeat(lazyText, 500)},
		{"IF = if\nGO skip push(m) = go|goto\nNO = no(?!x)\nOP = [-+]=?\nI = (?i)in\nNAME = [a-zé]+\nPATH = [a-z]+(/[a-z]+)+\nS skip = [ /]\nmode m\nEND pop = end\nW skip = \\w+\nX = .",
			strings.Repeat("if iff if/ if/x go a end goto end/ no nox no/ +=In in ifé é gotos ", 40)},
		{"STRING = \"[^\"\\n]*\"\nOPEN error(\"no \\\" ends this\") = \"[^\"\\n]*\nS skip = \\s+", strings.Repeat("\"abcdefghé😀\xffijklmnopq\" \"abcdefgh\n", 50)},
		{"option bytes\nIF = if|\\xe9t\nCALL skip = [a-z\\xe9]+(?=\\(.)\nNAME = [a-z\\xe9]+(?!\\xff)\nX = (?s:.)", strings.Repeat("if \xe9t f(\xc3\xa9) longer\xe9names\xff if\xff ", 9)},
		{"ALL = (?s:.+)", "any\n\xffé text at all"},
		{"END at-end", "a"},
		{"A = a+", "aaé\xffa\n" + as},
		{"A = a*\nB = abc|bé", "abcabbébabc"},
		{keywords, strings.Repeat(words, 4)},
	} {
		all = append(all, trial{lexer.MustCompile(c[0]), []string{c[1]}})
	}
	marked := []string{"a\u0301", "\u0301a", strings.Repeat("हिन्दी a‿b a\u200d-\u0301 é\u0301a ४२\u00a0a\xff\u0301\n", 1000)}
	for _, rules := range []string{
		"N = (?u)\\d+\\b\nW = (?u)\\b\\w+\\b\nS skip = (?u)\\s+\nX = .",
		"T = (?u).(?=\\B.\\b)\nA = \\b.\nU = (?u)\\b.\nX = (?s:.)",
	} {
		all = append(all, trial{lexer.MustCompile(rules), marked})
	}
	// Only beside ERE's boundary is a connector like no other side.
	mixed, err := lexer.New([]lexer.Rule{
		{Name: "E", Expr: syntax.Seq(syntax.Assert(syntax.UnicodeWordBoundary), syntax.MustParse(`(?u).\B`))},
		{Name: "U", Pattern: `(?u)\b.`}, {Name: "X", Pattern: `(?s:.)`},
	}, posix.Options{})
	if err != nil {
		t.Fatal(err)
	}
	all = append(all, trial{mixed, marked})
	src := rand.New(rand.NewPCG(1, 1)).IntN
	for wanted := randomTrials() * 3 / 2; wanted > 0; {
		features, firstMatch := sample.Lazy-1, false
		if src(2) == 1 {
			features, firstMatch = samplerules.WithPerl(src, features)
		}
		rules, tokens := samplerules.New(src, features|sample.Pick(src, 0, sample.Looks), true)
		samplerules.AddErrors(src, rules)
		if src(2) == 0 { // With no gaps, the direct code finds most tokens.
			rules = append(rules, lexer.Rule{Name: "ANY", Pattern: "(?s:.)"})
		}
		lx, err := lexer.New(rules, posix.Options{Greedy: firstMatch})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := gen.Generate(lx, gen.Options{}); errors.Is(err, syntax.ErrFarLook) {
			continue
		}
		wanted--
		texts := make([]string, 12)
		for i := range texts {
			for range 1 + src(20) {
				piece := sample.Haystack(src, tokens, append(sample.Noise(features), "\xff"), 1+src(12))
				texts[i] += strings.Repeat(piece, sample.Pick(src, 1, 1, 1, 50, 1+i*i*4))
			}
		}
		all = append(all, trial{lx, texts})
	}
	for range randomTrials() / 2 {
		all = append(all, usualTrial(src))
	}
	return all
}

// usualRules are of the kinds that real lexers have, for which the direct code has its shortcuts.
var usualRules = []string{
	`skip = [ \t\n]+`, `skip = [ ,\x{feff}]+`, `skip = [ ]+x?`, `skip = ,(?=[ ]+if)`, `= \n`, `skip = -(?=é)`, `skip = a(?=..)`,
	`= if|in|int`, `skip = else`, `push(main) = do`, `pop = end`, `= (?i)as`, `= if(?![a-z])`, `= in\b`, `= int(?=\()`, `= é|fé`,
	`= [a-z]+`, `= [A-Za-z_]\w*`, `= [\pL_][\pL\d]*`, `= [a-z]+(?=\()`, `= [a-z]+(?![(é])`, `= [a-z]+(/[a-z]+)+`, `= [b-yB-Y@]+`,
	`= \d+(\.\d+)?`, `= "([^"\\\x00-\x1f]|\\.)*"`, `error("open") = "[^"\n]*`, `skip = #[^\n]*`, `= /\*([^*]|\*+[^*/])*\*+/`,
	`= [^ -/\x7f]+`, `= [-+/*(]=?`,
}

var usualPieces = strings.Split(`if|in|int|else|do|end|As|iff|x|é|fé|\u|a_long_Name_9|xyzBY@AZ[|1|2.5|.|"|"some long text"|\|#|/*|*/|/|(|-|=|,| | |   `+
	"|\n|\t|\xff|\x00|\x1f|\x7f|\xc3|`{|\ufeff|\xa2\xdc\x8a", "|")

func usualTrial(src sample.Source) trial {
	var rules strings.Builder
	rules.WriteString(sample.Pick(src, "", "", "option crlf\n"))
	chosen := make([]bool, len(usualRules))
	for i := range chosen {
		chosen[i] = src(3) == 0
	}
	// Each mode has nearly the rules of the one before.
	for mode := range 1 + src(3) {
		if mode > 0 {
			fmt.Fprintf(&rules, "mode m%d\n", mode)
			chosen[src(len(chosen))] = src(2) == 0
		}
		for i, rule := range usualRules {
			if chosen[i] {
				fmt.Fprintf(&rules, "R%d %s\n", i, rule)
			}
		}
		rules.WriteString("LAST = [.=]\n")
	}
	texts := make([]string, 4)
	for i := range texts {
		for range 300 {
			texts[i] += sample.Pick(src, usualPieces...)
		}
	}
	return trial{lexer.MustCompile(rules.String()), texts}
}

// randomTrials lets a longer run try more rule sets than is quick to compile.
func randomTrials() int {
	n, _ := strconv.Atoi(os.Getenv("BITLEX_GEN_TRIALS"))
	return max(n, effort.Size(6, 30))
}

// This is to the scanner with the prefix § what type library is to a lexer.Scanner.
const driver = `
type §generated struct {
	*§Scanner
	marks []§ScannerMark
}

func (s *§generated) start(text []byte, stream io.Reader, c script) {
	s.Recover, s.KeepSkipped, s.Balanced, s.Columns, s.marks = c.recovers, c.keeps, c.balanced, §ColumnUnit(c.columns), nil
	s.Reset(text)
	if c.asString {
		s.ResetString(string(text))
	}
	if stream != nil {
		// STREAM
	}
}
func (s *§generated) token() (string, int, int, fmt.Stringer) {
	t := s.Token()
	if t.Kind == §EndOfInput {
		return "", 0, 0, nil
	}
	if s.Text() != string(s.Bytes()) {
		panic("Text and Bytes differ")
	}
	return t.Kind.String() + s.Message() + shorten(s.Text()), t.Start, t.Start + len(s.Bytes()), s.Position(t.Start)
}
func (s *§generated) mode() string { return s.Mode().String() }
func (s *§generated) enter(n int, push bool) {
	if m := §Mode(n % len(bitlex§ModeNames)); push {
		s.PushMode(m)
	} else {
		s.SetMode(m)
	}
}
func (s *§generated) mark()              { s.marks = append(s.marks, s.Mark()) }
func (s *§generated) rewind(n int) error { return s.Rewind(s.marks[n]) }
func (s *§generated) failure() (begun, fault string) {
	if e, ok := s.Err().(*§Error); ok {
		return fmt.Sprint(e.Begun, e.Begun.Offset), fmt.Sprint(e.Pos, e.Reason)
	}
	return "", ""
}

func init() { scanners = append(scanners, &§generated{§Scanner: §NewScanner(nil)}) }
`

const main = `package main

import ("bufio"; "fmt"; "io"; "os")

var scanners []steerable

func main() {
	in, out := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for {
		var n int
		var streams, exact bool
		var text string
		if _, err := fmt.Fscanf(in, "%d %t %t %q\n", &n, &streams, &exact, &text); err != nil {
			return
		}
		fmt.Fprintln(out, transcript(scanners[n], text, streams, exact)+"the end")
	}
}
`

type library struct {
	*lexer.Scanner
	modes []string
	marks []lexer.Mark
}

func (s *library) start(text []byte, stream io.Reader, c script) {
	s.Recover, s.KeepSkipped, s.Balanced, s.Columns, s.marks = c.recovers, c.keeps, c.balanced, lexer.ColumnUnit(c.columns), nil
	s.MaxToken = c.maxToken
	s.Reset(text)
	if stream != nil {
		s.ResetStream(stream)
	}
}

// streams says which trials have a scanner of streams. The others test what is left without one.
func streams(trial int) bool { return trial%2 == 0 }

func (s *library) token() (string, int, int, fmt.Stringer) {
	t := s.Token()
	if t.Kind() == lexer.EndOfInput {
		return "", 0, 0, nil
	}
	start, end := t.Span()
	return t.Name() + t.Message() + shorten(t.Text()), start, end, t.Pos()
}

func (s *library) enter(n int, push bool) {
	if mode := s.modes[n%len(s.modes)]; push {
		_ = s.PushMode(mode)
	} else {
		_ = s.SetMode(mode)
	}
}

func (s *library) mode() string       { return s.Mode() }
func (s *library) mark()              { s.marks = append(s.marks, s.Mark()) }
func (s *library) rewind(n int) error { return s.Rewind(s.marks[n]) }

func (s *library) failure() (begun, fault string) {
	if e, ok := errors.AsType[*lexer.Error](s.Err()); ok {
		return fmt.Sprint(e.Begun, e.Begun.Offset), fmt.Sprint(e.Pos, e.Err.Error())
	}
	return "", ""
}

// runProgram builds some files as a user would with Go 1.22, and returns what they print.
func runProgram(t *testing.T, files map[string]string, input string) string {
	t.Helper()
	dir := t.TempDir()
	files["go.mod"] = "module trial\ngo 1.22\n"
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.Command("go", "run", "-trimpath", ".") // Without the folder's name, the build can be cached.
	cmd.Env = append(os.Environ(), "GOGC=400")
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(input), t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

// readsOnHopelessly reports whether some text starts a match of a rule or a guard that can never be
// completed, as with a+^. The library reads on there, and a minimal automaton does not. So the two
// differ in where an error lies, and in how much of a stream they need.
func readsOnHopelessly(t *testing.T, lx *lexer.Lexer) bool {
	for _, a := range plan.Of(lx).Automata {
		for _, r := range a.Rules {
			if !r.Expr.HasAssertions() && !r.Perl {
				continue
			}
			opts := dfa.Options{MidText: true}
			*hidden.Of(&opts) = &ordered.List{Rules: []ordered.Rule{r}, Bytes: a.Bytes}
			d, err := dfa.Build(nil, opts)
			if err != nil {
				t.Fatal(err)
			}
			if hasHopelessState(d) {
				return true
			}
		}
	}
	return false
}

func hasHopelessState(d *dfa.DFA) bool {
	hopeful := map[int]bool{}
	for known := -1; known < len(hopeful); {
		known = len(hopeful)
		for q := range d.Len() {
			leadsOn := slices.ContainsFunc(d.Edges(q), func(e dfa.Edge) bool { return hopeful[e.To] })
			for _, side := range []rune{syntax.Edge, '\n', '\r', ' ', 'a', 'b', 'c', 'é'} {
				if leadsOn || len(d.Accepts(q, side)) > 0 {
					hopeful[q] = true
				}
			}
		}
	}
	return len(hopeful) < d.Len()
}

func TestGeneratedScannersAgree(t *testing.T) {
	all := trials(t)
	files, input := map[string]string{"main.go": main}, ""
	files["script.go"] = strings.Replace(read(t, "../lexer/gen/script_test.go"), "package gen_test", "package main", 1)
	exact := make([]bool, len(all))
	for i, c := range all {
		exact[i] = !readsOnHopelessly(t, c.lx)
		opts := gen.Options{Package: "main", Prefix: fmt.Sprint("S", i, "_"), Stream: streams(i)}
		if i == 0 {
			opts.Prefix = ""
		}
		source, err := gen.Generate(c.lx, opts)
		again, _ := gen.Generate(c.lx, opts)
		if formatted, _ := format.Source(source); err != nil || !bytes.Equal(source, again) || !bytes.Equal(source, formatted) {
			t.Fatalf("scanner %d is not formatted, or differs each time: %v", i, err)
		}
		files[fmt.Sprint("scanner", i, ".go")] = string(source)
		own := strings.ReplaceAll(driver, "§", opts.Prefix)
		if opts.Stream {
			own = strings.Replace(own, "// STREAM", "s.MaxToken = c.maxToken; s.ResetStream(stream)", 1)
		}
		files["main.go"] += own
		for _, text := range c.texts {
			input += fmt.Sprintf("%d %t %t %q\n", i, opts.Stream, exact[i], text)
		}
	}
	rest := runProgram(t, files, input)
	for i, c := range all {
		for _, text := range c.texts {
			got, want := "", transcript(&library{Scanner: c.lx.Scanner(nil), modes: c.lx.Modes()}, text, streams(i), exact[i])
			if got, rest, _ = strings.Cut(rest, "the end\n"); got != want {
				for len(got) > 200 && len(want) > 200 && got[:200] == want[:200] {
					got, want = got[100:], want[100:]
				}
				t.Fatalf("scanner %d on %.200q\n got %.500s\nwant %.500s\n%.2000s", i, text, got, want, describeRules(c.lx))
			}
		}
	}
}

func describeRules(lx *lexer.Lexer) string {
	var text strings.Builder
	for _, r := range lx.Rules() {
		fmt.Fprintf(&text, "%s in %s = %v, before %v, unless %v\n", r.Name, r.Mode, r.Expr, r.Trailing, r.Unless)
	}
	return text.String()
}

func TestRefusals(t *testing.T) {
	_, err := gen.Generate(lexer.MustCompile("A = (a|b)*a(a|b){25}"), gen.Options{})
	if _, ok := errors.AsType[*dfa.LimitError](err); !ok {
		t.Errorf("got %v, want a limit", err)
	}
	for _, opts := range []gen.Options{{Package: "func"}, {Package: "a b"}, {Prefix: "{{"}} {
		if _, err := gen.Generate(lexer.MustCompile("A = a"), opts); !errors.Is(err, gen.ErrBadName) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}
