package record

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unsafe"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// timeLeaf returns the leaf of a time.Time whose tag has a layout or a location.
func timeLeaf(options tagOptions) leaf {
	layout := cmp.Or(options.layout, time.RFC3339)
	hasOffset := strings.Contains(layout, "-07") || strings.Contains(layout, "Z07")
	return func(at unsafe.Pointer, text string, _ int) error {
		t, err := parseTime(layout, text, options.location)
		if err == nil && !hasOffset {
			t, err = resolveZone(t, cmp.Or(options.location, time.Local))
		}
		if err == nil {
			*(*time.Time)(at) = t
		}
		return err
	}
}

func parseTime(layout, text string, location *time.Location) (time.Time, error) {
	if location == nil {
		return time.Parse(layout, text)
	}
	return time.ParseInLocation(layout, text, location)
}

// resolveZone checks a time whose text gave its zone by name, if at all. For a name that the location
// lacks, package time makes up a zone, and reads the clock as UTC. That is put right if the name
// spells its offset, as GMT+3 and -03 do, and is otherwise an error.
func resolveZone(t time.Time, location *time.Location) (time.Time, error) {
	if t.Location() == time.UTC || t.Location() == location {
		return t, nil
	}
	name, _ := t.Zone()
	if name == "GMT" {
		return t, nil
	}
	signed := strings.TrimPrefix(name, "GMT")
	hours, err := strconv.Atoi(signed)
	hasMinutes := len(signed) > len("+00")
	if err != nil || hasMinutes && hours != 0 {
		return time.Time{}, fmt.Errorf("the zone %s is unknown in the location %v; name one that has it by the tag's location=", quote.Short(name), location)
	}
	offset := time.Duration(hours) * time.Hour
	return t.Add(-offset).In(time.FixedZone(name, int(offset.Seconds()))), nil
}
