package syntax

import "testing"

func TestAtomicGroupsKeepOnlyTheLooksThatTheyNeed(t *testing.T) {
	for pattern, hasLook := range map[string]bool{
		`(?>"(?:\\.|[^\\"])+"|""|'')`: false,
		`(?>ab|ac)`:                   false,
		`(?>a+b)`:                     false,
		`(?>(?:a|)b|c)`:               false,
		`(?>a|ab)`:                    true,
		`(?>abc|abd)`:                 true,
		`(?>a+)`:                      true,
		`(?>a+b?)`:                    true,
		`(?>a{2}|a?a)`:                true,
	} {
		e, err := Parse(pattern, Options{Lazy: true})
		if err != nil {
			t.Fatal(err)
		}
		if plain := e.WithoutAtomicGroups(); plain.HasAssertions() != hasLook {
			t.Errorf("%s: got %v", pattern, plain)
		}
	}
}
