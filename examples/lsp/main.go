// Lsp prints the tokens of standard input as semantic tokens of the Language Server Protocol.
// A server would keep a Document for each open file, call its Edit on each change, and answer
// textDocument/semanticTokens/full with semanticTokens.
package main

import (
	"encoding/json"
	"io"
	"log"
	"os"

	"github.com/bitlex/bitlex/lexer"
)

var rules = lexer.MustCompile(`
	keyword    = let|if|else
	variable   = \pL+
	number     = \d+
	string     = \"[^"]*\"
	comment    = //[^\r\n]*
	PUNCT      = [-+*/=(){};]
	SPACE skip = \s+`)

// legend lists the token types, as a server declares them in its capabilities. Here a rule has the
// name of its type, and the tokens of other rules are not sent.
var legend = []string{"keyword", "variable", "number", "string", "comment"}

func main() {
	src, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	result := struct {
		Data []int `json:"data"`
	}{semanticTokens(rules.Document(src), legend)}
	if err := json.NewEncoder(os.Stdout).Encode(result); err != nil {
		log.Fatal(err)
	}
}
