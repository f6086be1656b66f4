package record

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/bitlex/bitlex/internal/base/quote"
)

const tagKey = "re"

// tagOptions are what a tag says after the name of its group.
type tagOptions struct {
	present  bool           // The field says whether the group took part.
	layout   string         // This is the layout of a time.Time, or is empty.
	location *time.Location // This is where a time.Time is read, or is nil.
}

func (o tagOptions) forTime() bool { return o.layout != "" || o.location != nil }

// parseTag splits a tag into the name of a group, which may be empty, and its options.
func parseTag(tag string) (name string, options tagOptions, err error) {
	// A layout may have commas, so the location is taken out first, wherever it stands.
	if before, after, found := strings.Cut(tag, ",location="); found {
		place, _, _ := strings.Cut(after, ",")
		if place == "" {
			return "", options, errors.New("the tag's location is empty")
		}
		options.location, err = time.LoadLocation(place)
		if err != nil {
			return "", options, fmt.Errorf("the tag's location %s cannot be loaded: %w", quote.Short(place), err)
		}
		tag = before + after[len(place):]
	}
	name, option, _ := strings.Cut(tag, ",")
	layout, isLayout := strings.CutPrefix(option, "layout=")
	switch {
	case isLayout:
		options.layout = layout
	case option == "present":
		options.present = true
	case option != "":
		return "", options, fmt.Errorf("the tag has the unknown option %s; there are layout=, location= and present", quote.Short(option))
	}
	return name, options, nil
}
