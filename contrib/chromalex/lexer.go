// Package chromalex speeds up chroma's lexers, and lets chroma highlight by the rules of a bitlex lexer.
//
// [Accelerate] runs one of chroma's lexers on bitlex, with the same tokens. [AccelerateRegistry] does
// that to all of them.
//
// [New] takes a bitlex lexer, and the token types of its kinds and named groups. No text is lost: the
// values of the tokens, joined, are the input, but for the line ends that EnsureLF changes. Skip
// rules give tokens like any other, and text that no rule takes has the type chroma.Error, as has
// that of an error rule.
package chromalex

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/chroma/v2"

	"github.com/bitlex/bitlex/lexer"
)

// ErrUnknownKind is the fault of a name in [Types].Kinds that no rule has.
var ErrUnknownKind = errors.New("unknown kind")

// Types says which of chroma's token types each piece of text has.
type Types struct {
	// Kinds gives the type of a token by the name of its rule. The default is chroma.Text.
	Kinds map[string]chroma.TokenType
	// Groups gives a part of a token its own type, by the name of a group in any rule.
	// Every round of the group has that type. Where groups nest, the inner one wins.
	Groups map[string]chroma.TokenType
}

// A ruleStyle says how the tokens of one rule are highlighted.
type ruleStyle struct {
	tokenType chroma.TokenType
	// hasTypedGroup is false if the tokens need not be parsed, as no group of theirs has a type.
	hasTypedGroup bool
}

// A highlighter is a bitlex lexer as a chroma.Lexer.
type highlighter struct {
	config   chroma.Config
	rules    *lexer.Lexer
	styles   []ruleStyle // The index is that of the rule.
	groups   map[string]chroma.TokenType
	analyser func(text string) float32
}

// New returns a chroma lexer that scans by lx. Goroutines may share it once it is set up. The error
// wraps [ErrUnknownKind] or [lexer.ErrUnknownGroup], for each name in types that lx lacks, and
// [path.ErrBadPattern] for each malformed glob in config.
//
// Config names the lexer for chroma's registry. Its EnsureNL lets the rules see a final \n, which
// the tokens leave out. Its flags for patterns, and its Analyse, have no effect: use the options of
// the rule file, and SetAnalyser.
//
// In the options of Tokenise, State names the mode to start in. The empty name means the first mode,
// and so does "root" if no mode has that name. EnsureLF turns each line end into \n. Nil options
// have it set, as they do for chroma's own lexers.
func New(config chroma.Config, lx *lexer.Lexer, types Types) (chroma.Lexer, error) {
	if err := errors.Join(checkGlobs(config), types.check(lx)); err != nil {
		return nil, err
	}
	h := &highlighter{config: config, rules: lx, groups: maps.Clone(types.Groups)}
	for _, rule := range lx.Rules() {
		h.styles = append(h.styles, types.styleOf(rule))
	}
	return h, nil
}

// Must is [New], but panics on an error.
func Must(config chroma.Config, lx *lexer.Lexer, types Types) chroma.Lexer {
	h, err := New(config, lx, types)
	if err != nil {
		panic(err)
	}
	return h
}

// checkGlobs reports the patterns of file names on which chroma's registry would panic.
func checkGlobs(config chroma.Config) error {
	var faults []error
	for _, glob := range slices.Concat(config.Filenames, config.AliasFilenames) {
		// Unlike filepath.Match, this checks all of a pattern even if its start does not match.
		if _, err := path.Match(filepath.ToSlash(glob), ""); err != nil {
			faults = append(faults, fmt.Errorf("the glob %q: %w", glob, err))
		}
	}
	return errors.Join(faults...)
}

// check reports the names that lx lacks.
func (types Types) check(lx *lexer.Lexer) error {
	var faults []error
	for _, name := range slices.Sorted(maps.Keys(types.Kinds)) {
		if _, ok := lx.Kind(name); !ok {
			faults = append(faults, fmt.Errorf("%w %q: no rule has that name", ErrUnknownKind, name))
		}
	}
	var groups []string
	for _, rule := range lx.Rules() {
		groups = append(groups, rule.Expr.GroupNames()...)
	}
	for _, name := range slices.Sorted(maps.Keys(types.Groups)) {
		if name == "" || !slices.Contains(groups, name) {
			faults = append(faults, fmt.Errorf("%w %q: no rule has a group of that name", lexer.ErrUnknownGroup, name))
		}
	}
	return errors.Join(faults...)
}

func (types Types) styleOf(rule lexer.Rule) ruleStyle {
	style := ruleStyle{tokenType: chroma.Text}
	if tokenType, ok := types.Kinds[rule.Name]; ok {
		style.tokenType = tokenType
	}
	style.hasTypedGroup = slices.ContainsFunc(rule.Expr.GroupNames(), func(name string) bool {
		_, ok := types.Groups[name]
		return ok
	})
	return style
}

func (h *highlighter) Config() *chroma.Config { return &h.config }

// SetRegistry does nothing, as rules never refer to another lexer.
func (h *highlighter) SetRegistry(*chroma.LexerRegistry) chroma.Lexer { return h }

func (h *highlighter) SetAnalyser(analyser func(text string) float32) chroma.Lexer {
	h.analyser = analyser
	return h
}

func (h *highlighter) AnalyseText(text string) float32 {
	if h.analyser == nil {
		return 0
	}
	return h.analyser(text)
}

var toLineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// defaultOptions is what chroma's own lexers take nil options for. Lexers that work together, as in
// chroma.DelegatingLexer, must agree on it, since they share offsets.
var defaultOptions = chroma.TokeniseOptions{State: rootState, EnsureLF: true}

func (h *highlighter) Tokenise(options *chroma.TokeniseOptions, text string) (chroma.Iterator, error) {
	if options == nil {
		options = &defaultOptions
	}
	if options.EnsureLF {
		text = toLineFeeds.Replace(text)
	}
	src := []byte(text)
	if h.config.EnsureNL && !options.Nested && !strings.HasSuffix(text, "\n") {
		src = append(src, '\n')
	}
	scanner := h.rules.Scanner(src)
	scanner.Recover = true
	scanner.KeepSkipped = true
	if err := scanner.SetMode(h.modeOf(options.State)); err != nil {
		return nil, err
	}
	it := &iterator{styles: h.styles, groups: h.groups, scanner: scanner, text: text}
	return it.next, nil
}

// rootState is chroma's name for the state that a lexer starts in.
const rootState = "root"

// modeOf returns the name of the mode that a state of chroma stands for.
func (h *highlighter) modeOf(state string) string {
	modes := h.rules.Modes()
	if state == "" || state == rootState && !slices.Contains(modes, rootState) {
		return modes[0]
	}
	return state
}
