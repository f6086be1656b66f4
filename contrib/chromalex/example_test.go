package chromalex_test

import (
	"log"
	"os"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/styles"

	"github.com/bitlex/bitlex/contrib/chromalex"
	"github.com/bitlex/bitlex/lexer"
)

func Example() {
	rules := lexer.MustCompile(`
		KEYWORD    = print
		STRING     = '([^'\\]|(?P<escape>\\.))*'
		SPACE skip = \s+`)
	tiny := chromalex.Must(chroma.Config{Name: "Tiny"}, rules, chromalex.Types{
		Kinds:  map[string]chroma.TokenType{"KEYWORD": chroma.Keyword, "STRING": chroma.String},
		Groups: map[string]chroma.TokenType{"escape": chroma.StringEscape},
	})

	tokens, err := tiny.Tokenise(nil, `print 'a\n'`)
	if err != nil {
		log.Fatal(err)
	}
	formatter := html.New(html.WithClasses(true), html.PreventSurroundingPre(true))
	if err := formatter.Format(os.Stdout, styles.Fallback, tokens); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <span class="k">print</span> <span class="s">&#39;a</span><span class="se">\n</span><span class="s">&#39;</span>
}
