package gen_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// partsDriver prints the offsets and the struct of each token, for the scanner with the prefix §.
const partsDriver = `
func init() {
	s := §NewScanner(nil)
	s.Recover = true
	reporters = append(reporters, func(text string) {
		for s.Reset([]byte(text)); s.Scan(); {
			fmt.Println(s.AppendIndex([]int{7}), filled(s, text))
		}
	})
}
`

const partsMain = `package main

import ("bufio"; "fmt"; "os"; "reflect"; "strings"; "testing")

var reporters []func(text string)

// structs has one value of each type, so that every token but the first meets a used one.
var structs = map[reflect.Type]reflect.Value{}

func filled(scanner any, text string) (all string) {
	s := reflect.ValueOf(scanner)
	for i := range s.NumMethod() {
		if !strings.HasPrefix(s.Type().Method(i).Name, "Fill") {
			continue
		}
		typ := s.Method(i).Type().In(0)
		if !structs[typ].IsValid() {
			structs[typ] = reflect.New(typ.Elem())
		}
		if s.Method(i).Call([]reflect.Value{structs[typ]})[0].Bool() {
			all += show(structs[typ].Elem(), text)
		}
	}
	return all
}

func show(v reflect.Value, text string) (all string) {
	if v.Kind() == reflect.Slice {
		for i := range v.Len() {
			all += show(v.Index(i), text)
		}
		return "[" + all + "]"
	}
	if v.Field(0).Kind() != reflect.Bool {
		for i := range v.NumField() {
			all += show(v.Field(i), text)
		}
		return "{" + all + "}"
	}
	if v.IsZero() {
		return "-"
	}
	start, end := v.FieldByName("Start").Int(), v.FieldByName("End").Int()
	if !v.Field(0).Bool() || fmt.Sprint(v) != text[start:end] {
		return "a wrong span"
	}
	return fmt.Sprintf("(%d,%d)", start, end)
}

// allocations counts those of a token that is walked, and of one that is parsed.
func allocations() float64 {
	s, text := S0_NewScanner(nil), []byte("a=1,2;b=3; <abcd>")
	var list S0_PartsLIST
	var split S0_PartsSPLIT
	var index []int
	return testing.AllocsPerRun(5, func() {
		for s.Reset(text); s.Scan(); {
			index = s.AppendIndex(index[:0])
			if s.FillLIST(&list) && len(list.Entry[0].Number) != 2 || s.FillSPLIT(&split) && index[2*S0_GroupSPLITRight] != 13 {
				panic("wrong groups")
			}
		}
	})
}

func main() {
	fmt.Println(allocations(), "allocations")
	for in := bufio.NewReader(os.Stdin); ; {
		var n int
		var text string
		if _, err := fmt.Fscanf(in, "%d %q\n", &n, &text); err != nil {
			return
		}
		reporters[n](text)
		fmt.Println("the end")
	}
}
`

// libraryParts returns what partsDriver must print.
func libraryParts(lx *lexer.Lexer, text string) string {
	var out strings.Builder
	s := lx.Scanner([]byte(text))
	s.Recover = true
	for s.Scan() {
		t := s.Token()
		fmt.Fprintln(&out, t.AppendIndex([]int{7}), libraryStruct(lx, t))
	}
	return out.String()
}

func libraryStruct(lx *lexer.Lexer, t lexer.Token) string {
	if t.Rule() < 0 {
		return ""
	}
	var exprs []*syntax.Expr
	for _, r := range lx.Rules() {
		if r.Name == t.Name() {
			exprs = append(exprs, r.Expr)
		}
	}
	whole := record.Whole(syntax.Alt(exprs...))
	if len(whole.Fields()) == 0 {
		return ""
	}
	var parse values.Tree
	t.Tree(&parse)
	stored := tree.Of((*tree.Hidden)(&parse))
	if len(stored.Nodes) == 0 {
		return "{" + showFields(whole, nil, nil, 0) + "}"
	}
	own := record.Whole(lx.Rules()[t.Rule()].Expr)
	var m record.Match
	m.Read(own, stored)
	return "{" + showFields(whole, own, &m, 0) + "}"
}

// showFields shows round n as the library reads it. Of is its field in the struct that the rules of
// a kind share, and own is that in the token's rule, or nil if it took no part.
func showFields(of, own *record.Field, m *record.Match, n int) (all string) {
	shownByName := func(f *record.Field) (shown string) {
		if own == nil {
			return ""
		}
		view := own.View()
		for i, column := range m.Open(view, n) {
			for _, round := range column {
				if view.Fields[i].Name == f.Name {
					shown += showRound(f, view.Fields[i], m, round)
				}
			}
		}
		m.Close()
		return shown
	}
	for _, f := range of.Fields() {
		shown := shownByName(f)
		if f.Many {
			shown = "[" + shown + "]"
		} else if shown == "" {
			shown = showRound(f, nil, m, record.Gap)
		}
		all += shown
	}
	return all
}

func showRound(f, own *record.Field, m *record.Match, n int) string {
	span := "-"
	if n == record.Gap {
		own = nil
	} else {
		start, end := m.Span(n)
		span = fmt.Sprintf("(%d,%d)", start, end)
	}
	if len(f.Fields()) == 0 {
		return span
	}
	return "{" + span + showFields(f, own, m, n) + "}"
}

// randomPattern returns a pattern with many groups, and a function that makes texts which it is
// likely to match. The more letters it may use, the less ambiguous it tends to be.
func randomPattern(src func(int) int, letters []string, depth int) (string, func() string) {
	if depth == 0 {
		a, b := sample.Pick(src, letters...), sample.Pick(src, letters...)
		leaf := sample.Pick(src, [][]string{
			{a, a}, {a, a}, {a + b, a + b}, {"[" + a + b + "]", a, b}, {"[" + a + b + "]+", a, b + a},
			{"[^" + a + "]*" + a, a, b + "\xff" + a}, {a + "{2,3}", a + a, a + a + a}, {a + "?", "", a},
			{"(?:" + a + "|" + a + b + ")", a, a + b}, {sample.Pick(src, "", `\b`, `\B`, `(?m:^)`, `$`), ""},
		}...)
		return leaf[0], func() string { return sample.Pick(src, leaf[1:]...) }
	}
	left, leftText := randomPattern(src, letters, depth-1)
	right, rightText := randomPattern(src, letters, src(depth))
	left = sample.Pick(src, "(?:", "(", "(?P<x>", "(?P<y>", "(?P<z>", "(?P<z:text>") + left + ")"
	switch src(5) {
	case 4:
		return "(?:" + left + sample.Pick(src, "?", "*", "") + right + ")+", func() (text string) {
			for range 1 + src(3) {
				text += sample.Pick(src, "", leftText()) + rightText()
			}
			return text
		}
	case 0:
		return "(?:" + left + "|" + right + ")", func() string { return sample.Pick(src, leftText, rightText)() }
	case 1:
		return left + sample.Pick(src, "*", "+", "?", "?", "{2}", "{0,2}", "{2,}", "{0}"), func() (text string) {
			for range src(4) {
				text += leftText()
			}
			return text
		}
	}
	return left + right, func() string { return leftText() + rightText() }
}

// longTokens returns a text that is scanned by runs, with all that can stop a run at any place in a word.
func longTokens() (text string) {
	src := rand.New(rand.NewPCG(3, 3)).IntN
	for n := range 600 {
		run := strings.Repeat("x", src(200))
		text += "'" + run + sample.Pick(src, "", "\n", "é", "\xff", "\x7f", " ", "&") + run + "'" + sample.Pick(src, "", "  ", run)
		if n%100 == 99 {
			text += "?"
		}
	}
	return text
}

// lazyRules have Perl's groups, which in KEPT and FIRST are not those of POSIX.
const (
	lazyRules = `COMMENT = /\*(?P<body>(?s:.*?))\*/
STRING = (?P<prefix>r|b)?(?:"""(?P<long>.*?)"""|"(?P<char>\\.|.)*?")
KEPT = <(?:(?P<a>a)|(?P<b>b))+?>
FIRST = @(?P<x>a|ab)(?P<y>.*?)(?P<z>c*)(?m:$)
AHEAD = %(?P<text>.*?)(?=%%)
S skip = \s`
	lazyText = "/* é\n**/ /**/*/ r\"\"\"a\"\"b\"\"\"\" \"a\\\"b\" <ab><ba> @abcc\n%a%b%%\n\"a\\\"\n/* open"
)

// stepRules have lists with gaps. The walks of the later ones give up, or there are none.
const (
	stepRules = `A = A(?:(?P<k>\w+)=(?P<v>\w+)?;)+
B = B(?P<f>\w+)?(?:,(?:(?P<f>\w+)|-|(?:!|~))?)*
C = C(?:(?P<k>\w)(?:,(?P<v>(?P<n>\d)(?:(?P<op>[+-])(?P<n>\d))*))*;)+
D = D(?:(?P<k>\w*)(?P<l>\w)=(?:(?P<v>\d+)|(?P<w>\w+)|-)?;)+
E = E(?:(?P<k>\w+?)=(?P<v>\d)??(?P<w>\d)?;)+!
F = F(?:(?P<k>\w*)(?P<l>\w)(?:,(?P<v>\d))*(?:(?P<w>=)|-);)+
S skip = \s`
	stepText = "Aa=;b=2; B1,,3,-,~ B,2 Ca,1+2,3;b;c,4; Dab=;c=1;d=e;f=-; Ea=;b=1;c=12;! Fa,1,2-;bc=;"
)

// rulesPerTrial is how many random patterns share a scanner. Each has its own mark before it.
const rulesPerTrial = 25

func partsTrials(t *testing.T) []trial {
	var all []trial
	for _, c := range [][]string{
		{"LIST = (?P<entry>(?P<key>[a-z])=(?P<number>\\d)(,(?P<number>\\d))*;)+\nSPLIT = <(?P<left>a|ab)(?P<right>c|bcd)>\nS skip = [ ]", "a=1,2;b=3; <abcd><abc>c=4;"},
		{lazyRules, lazyText},
		{stepRules, stepText},
		{`T = (?P<t:time(Jan 2 "*/",year=2025)>(?P<n:int>\d)+):(?P<m:map>(?:(?P<k>\w)(?:=(?P<v:float>\d))?;)*)`, "12:a=1;b;"},
		{"C = #(?P<m>.*)\nD = %(?P<x>.*)=(?P<y>(?P<z>.*))\\n\nS skip = \\s", "#a\r\n#\r\n#\n%a\r=b\r\r\n#b\r"},
		{read(t, "access.lex"), read(t, "access.log"), `::1 - a [b [t] "\x16\"" 400 0 "-" "-" ::1 - - [t] "GET /?a&&=b" 200 - "" ""`},
		{"L = (?P<a.b>1(?P<a-b>2)(?P<aB>3)?)(?P<.>4)?(?P<-9>5)*(?P<a-b>6)?", "1234556", "12"},
		{"Q = '(?P<inside>[^']*)'\nW = (?P<letters>[a-z]+)\nS skip = [ ]+", longTokens()},
		{read(t, "json.lex"), read(t, "sample.json"), "-0.5e+10 1E5 0 12.25"},
		{"option bytes\nA = (?P<high>[\\x80-\\xff]{2})(?P<rest>[^\\xe9]*)\\xe9\nB = (?P<x>.*)\\b(?P<y>\\xff+)", "é\xffa\xe9 a\xff\xff"},
		{"a = (?P<b>1(?P<span>2)(?P<Span>3)?)(?P<B>4)?\nA = (?P<_>5)(?P<9>6)(?P<empty>7*)\nAB = (?P<found>8)\na = (?P<b>9)+\na = 0", "1234125679980"},
		{"P peek push(m) = (?P<x>a*)(?P<y>b)?\nQ peek push(m) = (?P<x>c)\nmode m\nX pop = (?P<x>.)", "abc"},
		{"N = (?P<word>\\pL+)(?=(\\d))\nD = (?P<x>\\d?){3}!\nG = (?P<x>.)(?P<y>\\pL*)(?!!)", "éa1!! \xffжж"},
	} {
		all = append(all, trial{lexer.MustCompile(c[0]), c[1:]})
	}
	src := rand.New(rand.NewPCG(2, 2)).IntN
	for range randomTrials() / 6 {
		var rules []lexer.Rule
		var texts []string
		for n := range rulesPerTrial {
			letters := []string{"a", "b", "é", "-", "è", "c", "d", "e", "f", "g"}[:2+src(9)]
			pattern, text := randomPattern(src, letters, 2+src(3))
			e := syntax.MustParse(pattern)
			if n == 0 {
				e = syntax.Seq(syntax.Group("x", syntax.And(e, syntax.Not(syntax.MustParse("(?P<y>a)")))), e)
			}
			mark := string(rune('A' + n))
			rules = append(rules, lexer.Rule{Name: fmt.Sprint("R", n/2), Expr: syntax.Seq(syntax.MustParse(mark), e)})
			for range 12 {
				texts = append(texts, mark+text(), "a"+mark+text()+text())
			}
		}
		lx, err := lexer.New(rules, posix.Options{})
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, trial{lx, texts})
	}
	return all
}

func TestGeneratedPartsAgree(t *testing.T) {
	t.Parallel()
	all, dir := partsTrials(t), t.TempDir()
	files := map[string]string{"go.mod": "module trial\ngo 1.22\n", "main.go": partsMain}
	var input strings.Builder
	for i, c := range all {
		prefix := fmt.Sprint("S", i, "_")
		source, err := gen.Generate(c.lx, gen.Options{Package: "main", Prefix: prefix, Parts: true})
		if err != nil {
			t.Fatalf("scanner %d: %v", i, err)
		}
		files[fmt.Sprint("scanner", i, ".go")] = string(source)
		files["main.go"] += strings.ReplaceAll(partsDriver, "§", prefix)
		for _, text := range c.texts {
			fmt.Fprintf(&input, "%d %q\n", i, text)
		}
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.Command("go", "run", "-trimpath", ".")
	cmd.Dir = dir
	cmd.Stdin = strings.NewReader(input.String())
	cmd.Stderr = t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	allocations, rest, _ := strings.Cut(string(out), "\n")
	if allocations != "0 allocations" {
		t.Errorf("got %s, want none", allocations)
	}
	for i, c := range all {
		for _, text := range c.texts {
			var got string
			got, rest, _ = strings.Cut(rest, "the end\n")
			if want := libraryParts(c.lx, text); got != want {
				t.Fatalf("scanner %d on %.200q\n got %.900s\nwant %.900s\n%v", i, text, got, want, patternsOf(c.lx))
			}
		}
	}
}

func patternsOf(lx *lexer.Lexer) (all string) {
	for _, r := range lx.Rules() {
		all += fmt.Sprintln(r.Name, "=", r.Expr)
	}
	return all
}

func TestOnlyAWalkThatCanGiveUpHasTables(t *testing.T) {
	for pattern, want := range map[string]bool{`(-?\d+)(\.\d+)?`: false, `(GET|POST|PUT) (.*)`: false, `(.*)=(.*)`: true} {
		source, err := gen.Generate(lexer.MustCompile("A = "+pattern), gen.Options{Parts: true})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(string(source), "stepIndex"); got != want {
			t.Errorf("%s has tables: %v, want %v", pattern, got, want)
		}
	}
}

func TestARuleWithTooLargeAParserIsRefusedByName(t *testing.T) {
	lx := lexer.MustCompile("SMALL = (c)\nLARGE = ([ab]*)a([ab]{12})|[ab]+")
	for _, limits := range []dfa.Limits{{States: 500}, {Bytes: 4 << 20}} {
		_, err := gen.Generate(lx, gen.Options{Parts: true, Limits: limits})
		if _, ok := errors.AsType[*dfa.LimitError](err); !ok || !strings.Contains(err.Error(), "LARGE") {
			t.Errorf("%+v: got %v, want a limit with the rule's name", limits, err)
		}
	}
}
