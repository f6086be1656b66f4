package participlelex_test

import (
	"fmt"
	"log"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/bitlex/bitlex/contrib/participlelex"
	"github.com/bitlex/bitlex/lexer"
)

type File struct {
	Settings []Setting `parser:"@@*"`
}

type Setting struct {
	Pos   plexer.Position
	Name  string `parser:"@NAME '='"`
	Value string `parser:"@(NUMBER | STRING)"`
}

func Example() {
	rules := lexer.MustCompile(`
		NAME       = \pL+
		NUMBER     = \d+
		STRING     = \"[^"\n]*\"
		EQUALS     = =
		SPACE skip = \s+`)
	parser := participle.MustBuild[File](
		participle.Lexer(participlelex.Must(rules)),
		participle.Unquote("STRING"),
	)

	file, err := parser.ParseString("app.conf", "port = 80\nhost = \"here\"")
	if err != nil {
		log.Fatal(err)
	}
	for _, setting := range file.Settings {
		fmt.Println(setting.Pos, setting.Name, setting.Value)
	}

	_, err = parser.ParseString("app.conf", "host = \"here\n")
	fmt.Println(err)
	// Output:
	// app.conf:1:1 port 80
	// app.conf:2:1 host here
	// app.conf:1:13: no rule matches: unexpected "\n" in STRING, begun at 1:8
}

func ExampleMustSimple() {
	rules := []plexer.SimpleRule{
		{Name: "NAME", Pattern: `\pL+`},
		{Name: "NUMBER", Pattern: `\d+`},
		{Name: "STRING", Pattern: `"[^"]*"`},
		{Name: "EQUALS", Pattern: `=`},
		{Name: "space", Pattern: `\s+`},
	}
	parser := participle.MustBuild[File](participle.Lexer(participlelex.MustSimple(rules)))

	file, err := parser.ParseString("app.conf", "port = 80")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Settings[0].Name, file.Settings[0].Value)
	// Output: port 80
}
