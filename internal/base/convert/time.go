package convert

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// These layouts count from the start of 1970.
const (
	epochSeconds      = "unix"
	epochMilliseconds = "unixms"
)

func isEpoch(layout string) bool { return layout == epochSeconds || layout == epochMilliseconds }

// These two days differ in nothing but their year, not even in their day of the week.
var (
	someDay    = time.Date(2001, time.January, 1, 0, 0, 0, 0, time.UTC)
	yearsLater = someDay.AddDate(6, 0, 0)
)

// tellsApart reports whether a layout writes someDay and another time differently.
func tellsApart(layout string, other time.Time) bool {
	return someDay.Format(layout) != other.Format(layout)
}

func hasYear(layout string) bool { return tellsApart(layout, yearsLater) }

// hasMonth compares January with October, as they start on the same day of the week.
func hasMonth(layout string) bool { return tellsApart(layout, someDay.AddDate(0, 9, 0)) }

// Defaults are what to assume of a time if neither its text nor its type says.
type Defaults struct {
	Location *time.Location // If this is nil, a time with no zone is in UTC.
	Year     int            // If this is 0, there is none to assume.
}

// A TimeReader reads times so that their clock is the text's, whatever the machine's zone.
// Goroutines may share it.
type TimeReader struct {
	layout             string
	location           *time.Location // It is nil if none was named.
	hasOffset, hasHour bool           // These say what the layout has.
	// year is empty, or stands before each text as yearLayout then does before the layout.
	// Package time thus checks the 29th of February, and finds the zone's offset in that year.
	year  string
	fixed *fixedLayout // This is nil unless the layout is fixed, and the location can change no offset.
}

const yearLayout = "2006|"

// NewTimeReader returns the reader of a layout, or of RFC 3339 if that is empty. With no year
// from the layout or from d, times are in the year 0.
func NewTimeReader(layout string, d Defaults) *TimeReader {
	r := &TimeReader{layout: cmp.Or(layout, time.RFC3339), location: d.Location}
	r.hasOffset = strings.Contains(r.layout, "-07") || strings.Contains(r.layout, "Z07")
	r.hasHour = tellsApart(r.layout, someDay.Add(time.Hour))
	if r.lacksYear() && d.Year != 0 {
		r.layout = yearLayout + r.layout
		r.year = someDay.AddDate(d.Year-someDay.Year(), 0, 0).Format(yearLayout)
	}
	if r.hasOffset || r.location == nil || r.location == time.UTC {
		r.fixed = newFixedLayout(r.layout)
	}
	return r
}

func (r *TimeReader) lacksYear() bool { return !isEpoch(r.layout) && !hasYear(r.layout) }

// ErrNoYear says that a time's year would be a guess.
var ErrNoYear = errors.New("its layout has no year; give one, as in time(Jan _2 15:04:05,year=2025)")

// TimeReader returns the reader of t, which is a time. The options of t come before d.
func (t Type) TimeReader(d Defaults) (*TimeReader, error) {
	if t.Location != "" {
		location, err := LoadLocation(t.Location)
		if err != nil {
			return nil, fmt.Errorf("its %w", err)
		}
		d.Location = location
	}
	d.Year = cmp.Or(t.Year, d.Year)
	r := NewTimeReader(t.Layout, d)
	if r.lacksYear() {
		return nil, ErrNoYear
	}
	return r, nil
}

// LoadLocation is [time.LoadLocation], with an error that names the location.
func LoadLocation(name string) (*time.Location, error) {
	location, err := time.LoadLocation(name)
	if err != nil {
		return nil, fmt.Errorf("location %s cannot be loaded: %w", quote.Short(name), err)
	}
	return location, nil
}

// Read returns the time of a text.
func (r *TimeReader) Read(text string) (time.Time, error) {
	if isEpoch(r.layout) {
		return r.readEpoch(text)
	}
	t, err := r.readLayout(r.year + text)
	if err == nil {
		return t, nil
	}
	if e, ok := errors.AsType[*time.ParseError](err); ok && r.year != "" {
		e.Layout = strings.TrimPrefix(e.Layout, yearLayout)
		e.Value = strings.TrimPrefix(e.Value, r.year)
	}
	return t, err
}

var (
	errNotEpoch  = fmt.Errorf("%w for a time since 1970", strconv.ErrSyntax)
	errYearRange = fmt.Errorf("%w for a time, whose year is from 0 to %d", strconv.ErrRange, MaxYear)
)

// maxEpochDigits is enough for the milliseconds until MaxYear, and too few to overflow.
const maxEpochDigits = 15

// readEpoch reads a count of seconds or of milliseconds, which may have a sign and a fraction.
func (r *TimeReader) readEpoch(text string) (time.Time, error) {
	negative, unsigned := cutSign(text)
	whole, rest := cutDigits(unsigned)
	fraction := ""
	if afterPoint, ok := strings.CutPrefix(rest, "."); ok {
		fraction, rest = cutDigits(afterPoint)
	}
	if whole == "" || rest != "" {
		return time.Time{}, errNotEpoch
	}
	whole = trimZeros(whole)
	if len(whole) > maxEpochDigits {
		return time.Time{}, errYearRange
	}
	unit := time.Second
	if r.layout == epochMilliseconds {
		unit = time.Millisecond
	}
	count, _ := strconv.ParseInt(whole, 10, 64)
	perSecond := int64(time.Second / unit)
	seconds, part := count/perSecond, time.Duration(count%perSecond)*unit
	for i := range len(fraction) {
		unit /= 10
		part += time.Duration(fraction[i]-'0') * unit
	}
	if negative {
		seconds, part = -seconds, -part
	}
	t := time.Unix(seconds, int64(part)).In(cmp.Or(r.location, time.UTC))
	return t, checkYear(t)
}

func checkYear(t time.Time) error {
	if year := t.Year(); year < 0 || year > MaxYear {
		return errYearRange
	}
	return nil
}

// Append appends the time of a text in RFC 3339, at the offset that it has.
func (r *TimeReader) Append(b []byte, text string) ([]byte, error) {
	if r.fixed != nil {
		if longer, ok := r.fixed.append(b, r.year+text); ok {
			return longer, nil
		}
	}
	t, err := r.Read(text)
	if err != nil {
		return b, err
	}
	_, seconds := t.Zone()
	if offset := time.Duration(seconds) * time.Second; offset%time.Minute != 0 || offset.Abs() >= 24*time.Hour {
		t = t.UTC() // RFC 3339 has no such offset.
	}
	return t.AppendFormat(b, time.RFC3339Nano), checkYear(t)
}
