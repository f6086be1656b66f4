package record

import (
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/base/quote"
)

const tagKey = "re"

// tagOptions are what a tag says after the name of its group.
type tagOptions struct {
	present  bool             // The field says whether the group took part.
	layout   string           // This is the layout of a time.Time, or is empty.
	defaults convert.Defaults // These are the location and the year of a time.Time.
}

func (o tagOptions) forTime() bool { return o.layout != "" || o.defaults != convert.Defaults{} }

// parseTag splits a tag into the name of a group, which may be empty, and its options.
func parseTag(tag string) (name string, options tagOptions, err error) {
	tag, place, year, err := convert.CutTimeOptions(tag)
	if place != "" {
		options.defaults.Location, err = convert.LoadLocation(place)
	}
	if err != nil {
		return "", options, fmt.Errorf("the tag's %w", err)
	}
	options.defaults.Year = year
	name, option, _ := strings.Cut(tag, ",")
	layout, isLayout := strings.CutPrefix(option, "layout=")
	switch {
	case isLayout:
		options.layout = layout
	case option == "present":
		options.present = true
	case option != "":
		return "", options, fmt.Errorf("the tag has the unknown option %s; there are layout=, location=, year= and present", quote.Short(option))
	}
	return name, options, nil
}
