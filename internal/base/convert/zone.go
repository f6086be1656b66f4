package convert

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// nowhere is the location of a parsed time whose text has no zone. It knows no abbreviation.
var nowhere = time.FixedZone("", 0)

func (r *TimeReader) readLayout(text string) (time.Time, error) {
	if r.hasOffset {
		return time.ParseInLocation(r.layout, text, cmp.Or(r.location, time.UTC))
	}
	t, err := time.ParseInLocation(r.layout, text, nowhere)
	if err != nil || t.Location() == time.UTC {
		return t, err
	}
	// For an abbreviation that it does not know, package time makes up a zone, and reads the clock as UTC.
	clock := t.UTC()
	if t.Location() == nowhere {
		return r.inLocation(clock)
	}
	name, _ := t.Zone()
	return r.inZone(clock, name, text)
}

// withClock returns the time in a location that shows what a clock in UTC does, if there is one.
func withClock(clock time.Time, location *time.Location) time.Time {
	year, month, day := clock.Date()
	hour, minute, second := clock.Clock()
	return time.Date(year, month, day, hour, minute, second, clock.Nanosecond(), location)
}

// inLocation returns the time of a text that has no zone.
func (r *TimeReader) inLocation(clock time.Time) (time.Time, error) {
	if r.location == nil {
		return clock, nil
	}
	t := withClock(clock, r.location)
	shown := withClock(t, time.UTC)
	if shown.Equal(clock) {
		return t, nil
	}
	if !r.hasHour {
		// Where the clocks skip midnight, the day starts as they change.
		start, end := t.ZoneBounds()
		if shown.Before(clock) {
			start = end
		}
		if start.Day() == clock.Day() {
			return start, nil
		}
	}
	return time.Time{}, fmt.Errorf("there is no such time in %v, whose clocks skip it", r.location)
}

// inZone returns the time of a text that names its zone.
func (r *TimeReader) inZone(clock time.Time, name, text string) (time.Time, error) {
	offset, known := spelledOffset(name)
	if !known && r.location == nil {
		return time.Time{}, fmt.Errorf("the zone %s needs a location; name one that has it by location=", quote.Short(name))
	}
	if !known {
		offset, known = r.offsetOf(clock, name, text)
	}
	if !known {
		return time.Time{}, fmt.Errorf("the zone %s is unknown in the location %v; name one that has it by location=", quote.Short(name), r.location)
	}
	t := clock.Add(-time.Duration(offset) * time.Second)
	if r.location != nil {
		local := t.In(r.location)
		if localName, localOffset := local.Zone(); localName == name && localOffset == offset {
			return local, nil
		}
	}
	// The location is in another zone at that time, and would show another clock.
	return t.In(time.FixedZone(name, offset)), nil
}

// spelledOffset returns the seconds east of UTC of a zone such as GMT, GMT+3 or -03.
func spelledOffset(name string) (offset int, ok bool) {
	if name == "GMT" {
		return 0, true
	}
	signed := strings.TrimPrefix(name, "GMT")
	hours, err := strconv.Atoi(signed)
	hasMinutes := len(signed) > len("+00")
	return hours * int(time.Hour/time.Second), err == nil && (!hasMinutes || hours == 0)
}

// lateYear comes after every change that the zone database lists, and so has the latest rules.
const lateYear = 2400

// offsetOf returns the seconds east of UTC that an abbreviation stands for in the location.
func (r *TimeReader) offsetOf(clock time.Time, name, text string) (offset int, ok bool) {
	if clock.Year() == 0 {
		// The text has no year. Package time would take the abbreviation's oldest meaning.
		for _, month := range []time.Month{time.January, time.July} {
			if lateName, offset := time.Date(lateYear, month, 1, 0, 0, 0, 0, r.location).Zone(); lateName == name {
				return offset, true
			}
		}
	}
	t, err := time.ParseInLocation(r.layout, text, r.location)
	return int(clock.Sub(t) / time.Second), err == nil && t.Location() == r.location
}
