package grok

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
)

var (
	patternName = regexp.MustCompile(`^\w+$`)
	// referenceSyntax has groups for a pattern's name, for a field with its type, and for the } or = after them.
	referenceSyntax = regexp.MustCompile(`^%\{(\w+)(?::([\w@\[\]:.-]+))?([}=])`)
	notInGroupName  = regexp.MustCompile(`[^\w.-]`)
	nestedField     = strings.NewReplacer("][", ".", "[", "", "]", "")
)

// groupTypes gives the type of a group by that of a field. Long and double are Elasticsearch's.
var groupTypes = map[string]string{"int": "int", "long": "int", "float": "float", "double": "float"}

// fragmentName returns the name of a pattern's fragment, which may not start with a digit.
func fragmentName(name string) string {
	if strings.IndexAny(name, "0123456789") == 0 {
		return "_" + name
	}
	return name
}

// reference translates a %{NAME} or a %{NAME:field}, of which m has the groups of referenceSyntax.
func (t *translator) reference(m []string) piece {
	name, field, end := m[1], m[2], m[3]
	if end == "=" {
		return t.fail(fmt.Errorf("give %s a line of its own, in place of %%{NAME=pattern}", quote.Short(name)))
	}
	used, err := t.converter.use(name)
	if err != nil {
		return t.fail(err)
	}
	body := piece{text: "{" + used.name + "}", fields: used.fields}
	// A fragment takes on the flag i where it is used, but nothing else of the scope.
	if !t.dotAll || t.extended || used.fields && (t.inLook || t.inRepeat) {
		body, err = t.converter.translate(t.definition, used.pattern, t.scope)
		if err != nil {
			return t.fail(err)
		}
		body = body.within("(?:")
	}
	if field == "" {
		return body
	}
	return t.capture(field, body)
}

// capture returns body in the group of a field, which is written as name or name:type.
func (t *translator) capture(field string, body piece) piece {
	written, fieldType, _ := strings.Cut(field, ":")
	if t.inLook {
		t.definition.note(fmt.Sprintf("lacks the field %s, as a look can hold no group", quote.Short(written)))
		return body.within("(?:")
	}
	dotted := nestedField.Replace(written)
	name := notInGroupName.ReplaceAllString(dotted, "_")
	if name != dotted {
		t.definition.note(fmt.Sprintf("has the field %s for %s", quote.Short(name), quote.Short(written)))
	}
	groupType, known := groupTypes[fieldType]
	if !known && fieldType != "" {
		t.definition.note(fmt.Sprintf("gives %s as a text, as the type %s is unknown", quote.Short(written), quote.Short(fieldType)))
	}
	// Logstash's records are flat, and have only the last round of a group.
	switch {
	case t.inRepeat && groupType != "":
		t.definition.note(fmt.Sprintf("gives a list for %s, as it has a type and is in a repeat", quote.Short(written)))
	case t.inRepeat:
		groupType = "last"
	case body.fields && groupType == "":
		groupType = "text"
	}
	if groupType != "" {
		name += ":" + groupType
	}
	group := body.within("(?P<" + name + ">")
	group.fields = true
	return group
}
