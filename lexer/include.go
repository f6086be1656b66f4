package lexer

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// maxIncludeDepth bounds a chain of included files. It also ends a circle that goes through a link,
// in which each file has a new name.
const maxIncludeDepth = 32

// Load compiles the rule file of a name, with the files that it includes. It gets each of them from
// read, which may be [os.ReadFile], or the ReadFile method of an [embed.FS]. The options are those
// of [CompileOptions]. The error is read's for the named file, or else a [RuleErrors].
func Load(name string, read func(name string) ([]byte, error), opts posix.Options) (*Lexer, error) {
	c := compiler{opts: opts}
	if err := c.load(name, read); err != nil {
		return nil, err
	}
	return c.compile()
}

// ruleFiles are the files that a compiler has read.
type ruleFiles struct {
	read  func(name string) ([]byte, error) // read is nil if the rules came as a string.
	texts map[string]string                 // texts spares a second read of a file.
	first string                            // first names the outermost file.
	// open names the files that are being read, outermost first.
	open []string
	// size is the length of them all. A file counts each time that it is included.
	size int
	// lost is set if a file could not be included. Fragments and modes that seem unknown may then not be.
	lost bool
}

// load reads a rule file and those that it includes.
func (c *compiler) load(name string, read func(name string) ([]byte, error)) error {
	c.files = ruleFiles{read: read, first: name, texts: map[string]string{}}
	text, err := c.files.text(name)
	if err != nil {
		return err
	}
	c.readFile(name, text)
	return nil
}

func (f *ruleFiles) text(name string) (string, error) {
	if text, known := f.texts[name]; known {
		return text, nil
	}
	data, err := f.read(name)
	if err != nil {
		return "", err
	}
	f.texts[name] = string(data)
	return f.texts[name], nil
}

// startsAttributes reports whether p is at what may follow the name of a rule.
func startsAttributes(p place) bool {
	if strings.HasPrefix(p.rest(), "=") || p.eatWord(oneOf) || p.eatWord(eachOf) {
		return true
	}
	word, _ := p.word()
	_, isAction := actionsByWord[word]
	return isAction || slices.Contains([]string{"skip", "peek", "at-end", "error"}, word)
}

// readInclude reads what follows "include", and then the file that it names. The file starts in the
// modes of that line, and they hold again after it.
func (c *compiler) readInclude(p place) {
	if c.files.size > syntax.MaxSize {
		return // The limit has been reported.
	}
	name, text, err := c.files.included(p)
	if err != nil {
		c.fail(p, err)
		c.files.lost = true
		return
	}
	modes := c.modes
	c.readStatements(name, text)
	c.modes = modes
}

// included returns the name and the text of the file whose path is written at p.
func (f *ruleFiles) included(p place) (name, text string, err error) {
	written, err := pathAt(p)
	if err != nil {
		return "", "", err
	}
	if f.read == nil {
		return "", "", fmt.Errorf("%w %s: rules that are given as a text open no file; use lexer.Load", ErrInclude, quote.Short(written))
	}
	name = written
	if !filepath.IsAbs(written) {
		name = path.Join(path.Dir(filepath.ToSlash(p.file)), written)
	}
	if first := slices.Index(f.open, cleanName(name)); first >= 0 {
		circle := quote.Clip(strings.Join(f.open[first:], " includes "), longestCircle)
		return "", "", fmt.Errorf("%w: %s includes %s", ErrCircularInclude, circle, name)
	}
	if len(f.open) > maxIncludeDepth {
		return "", "", fmt.Errorf("%w %s: includes may nest only %d deep", ErrInclude, quote.Short(written), maxIncludeDepth)
	}
	text, err = f.text(name)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err // The message has the path already.
	}
	if err != nil {
		return "", "", fmt.Errorf("%w %s: %w", ErrInclude, quote.Clip(name, longestCircle), err)
	}
	return name, text, nil
}

// cleanName returns the spelling by which the names of files are compared.
func cleanName(name string) string { return path.Clean(filepath.ToSlash(name)) }

// pathAt returns the rest of a statement as a path, which may be quoted.
func pathAt(p place) (string, error) {
	written := p.rest()
	if strings.HasPrefix(written, `"`) {
		written, _ = p.quoted()
		if p.rest() != "" {
			written = ""
		}
	}
	if written == "" {
		return "", errors.New(`expected one file, as in include common.lex or include "common.lex"`)
	}
	return written, nil
}

// lineOf says where a rule is written. It names the file only if there are several.
func (lx *Lexer) lineOf(r *rule) string {
	if lx.severalFiles {
		return fmt.Sprintf("line %d of %s", r.Line, r.File)
	}
	return fmt.Sprintf("line %d", r.Line)
}

// inFile puts the name of a file, if there is one, before a position.
func inFile(file string, pos Position) string {
	if file == "" {
		return pos.String()
	}
	return file + ":" + pos.String()
}
