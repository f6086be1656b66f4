package syntax

import (
	"errors"
	"testing"
	"unicode"
)

func TestSpellingsOfPropertiesAndCodePoints(t *testing.T) {
	for want, patterns := range map[string][]string{
		`\p{Greek}`: {`\p{Script=Greek}`, `\p{sc=Greek}`, `\p{sc=Grek}`, `\p{Grek}`, `\p{ SCRIPT = greek }`, `\p{sc:Greek}`,
			`[\p{sc=Greek}]`, `\P{sc!=Greek}`, `\P{^sc=Greek}`},
		`\P{Greek}`:            {`\P{sc=Greek}`, `\p{^sc=Greek}`, `\p{sc!=Greek}`, `[^\p{sc=Greek}]`},
		`\pL`:                  {`\p{gc=Letter}`, `\p{gc=L}`, `\p{General_Category=Letter}`, `\p{general category=l}`},
		`\p{Sc}`:               {`\p{gc=Sc}`, `\p{gc=Currency_Symbol}`},
		`(?i)\P{Lu}`:           {`(?i)\p{gc!=Lu}`, `(?i)\P{gc=Uppercase_Letter}`},
		`\p{White_Space}`:      {`\p{White_Space=Yes}`, `\p{whitespace=t}`, `\p{White_Space!=No}`},
		`\P{Alphabetic}`:       {`\p{Alphabetic=No}`, `\p{Alphabetic=False}`},
		`[\p{Cn}\p{Co}\p{Cs}]`: {`\p{sc=Unknown}`, `\p{sc=Zzzz}`},
		`é`:                    {`\u{e9}`, `\u{0000E9}`, `[\u{e9}]`},
		`[😀-😎]{2}`:             {`[\u{1F600}-\u{1f60e}]{2}`},
		`a{2}`:                 {`\u{61}{2}`, `\u0061{2}`},
	} {
		for _, pattern := range patterns {
			got, err := Parse(pattern, Options{})
			if err != nil || !got.Equal(MustParse(want)) {
				t.Errorf("%#q is not %#q: %v", pattern, want, err)
			}
		}
	}
}

func TestBadPropertiesAndCodePoints(t *testing.T) {
	for code, patterns := range map[ErrorCode][]string{
		ErrBadClass: {`\p{sc=Letter}`, `\p{gc=Greek}`, `\p{sc=}`, `\p{=Greek}`, `\p{=}`, `\p{scx=Greek}`, `\p{Greek=Yes}`,
			`\p{Math=Maybe}`, `\p{sc=Greek`, `\p{sc==Greek}`, `\p{Script}`},
		ErrBadEscape: {`\u{}`, `\u{e9`, `\u{110000}`, `\u{g}`, `\u{61 62}`, `\u{+61}`},
	} {
		for _, pattern := range patterns {
			if _, err := Parse(pattern, Options{}); !errors.Is(err, code) {
				t.Errorf("%#q: got %v, want %v", pattern, err, code)
			}
		}
	}
}

func TestEachScriptCodeNamesAScript(t *testing.T) {
	for code, name := range scriptCodes {
		if unicode.Scripts[name] == nil && name != "Unknown" {
			t.Errorf("%s stands for %s, which is no script", code, name)
		}
		if categories()[looseName(code)] != nil || binaryProperties()[looseName(code)] != nil {
			t.Errorf("%s names another class too", code)
		}
	}
}
