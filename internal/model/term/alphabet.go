package term

import (
	"slices"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// The first classes stand for no character.
const (
	WideClass  = iota // WideClass, in ByteClass, marks a byte of a character that needs decoding.
	EdgeClass         // EdgeClass is the end of the text.
	CutClass          // CutClass is the end of the text, where that ends no line.
	FirstClass        // FirstClass is the first class of characters.
)

// byteValues is the number of characters in a text that is read as bytes.
const byteValues = 256

// An Alphabet splits the characters into classes that no derivative of some
// expressions can tell apart. Goroutines may share it.
type Alphabet struct {
	Bytes     bool
	ByteClass [byteValues]uint16
	Sample    []rune // Sample holds a member of each class, or the edge that it stands for.
	Wide      []int  // Wide lists the classes that hold characters of several bytes.
	sideTable
	lookTable

	// An interval is a range of characters that no set cuts.
	starts  []rune  // starts holds the first character of each interval, in order.
	classes []int32 // classes holds the class of each interval.

	// These are built on first use.
	plane    atomic.Pointer[plane]
	sets     []syntax.Set // sets holds the members of each class.
	setsOnce sync.Once
}

// These capacities are enough for most patterns, so that the buffers seldom grow.
const (
	usualSets        = 32
	usualWideStarts  = 64
	usualLabels      = 128
	usualRuns        = 16
	usualClasses     = 128
	usualWideClasses = 16
)

// NewAlphabet returns the alphabet of exprs, which read bytes or else UTF-8, and have no atomic groups.
//
// It collects their sets, cuts the characters into intervals at the ends of every range,
// and gives one class to the intervals that lie in just the same sets.
func NewAlphabet(bytes bool, exprs ...*syntax.Expr) *Alphabet {
	ab := &Alphabet{Bytes: bytes}
	c := collector{sets: make([]syntax.Set, 0, usualSets), seen: map[syntax.Set]bool{}, looks: &ab.lookTable}
	for _, e := range exprs {
		c.collect(e)
	}
	ab.cut(c.sets)
	ab.number(ab.refine(c.sets))
	ab.findSides(c.named)
	return ab
}

// OnlyChar returns the member of s, if it has just one.
func OnlyChar(s syntax.Set) (c rune, ok bool) {
	for lo, hi := range s.Ranges() {
		if ok || lo < hi {
			return c, false
		}
		c = lo
		ok = true
	}
	return c, ok
}

// A collector gathers the distinct sets and assertions of some expressions.
type collector struct {
	sets      []syntax.Set
	seen      map[syntax.Set]bool
	seenASCII [utf8.RuneSelf]bool // seenASCII keeps most literals out of the map, which is slower.
	named     []syntax.Assertion
	looks     *lookTable
}

func (c *collector) add(s syntax.Set) {
	if char, ok := OnlyChar(s); ok && char < utf8.RuneSelf {
		if !c.seenASCII[char] {
			c.seenASCII[char] = true
			c.sets = append(c.sets, s)
		}
	} else if !c.seen[s] {
		c.seen[s] = true
		c.sets = append(c.sets, s)
	}
}

func (c *collector) collect(e *syntax.Expr) {
	switch {
	case e.Op() == syntax.OpClass:
		c.add(e.Set())
	case e.Body() != nil:
		if fresh := c.looks.addLook(e); fresh {
			c.collect(e.Body())
		}
	case e.Op() == syntax.OpAssert && !slices.Contains(c.named, e.Assertion()):
		c.named = append(c.named, e.Assertion())
		for _, set := range e.Assertion().Sets() {
			c.add(set)
		}
	}
	for _, sub := range e.Subs() {
		c.collect(sub)
	}
}

const (
	firstSurrogate = 0xD800
	pastSurrogates = 0xE000
)

// cut finds the intervals. The last start is past every character.
func (ab *Alphabet) cut(sets []syntax.Set) {
	// Most starts are in ASCII, where marking them is cheaper than sorting.
	ascii := [utf8.RuneSelf]bool{0: true}
	wide := append(make([]rune, 0, usualWideStarts), utf8.RuneSelf, byteValues, firstSurrogate, pastSurrogates, unicode.MaxRune+1)
	for _, s := range sets {
		for lo, hi := range s.Ranges() {
			for _, c := range [...]rune{lo, hi + 1} {
				if c < utf8.RuneSelf {
					ascii[c] = true
				} else {
					wide = append(wide, c)
				}
			}
		}
	}
	narrow := make([]rune, 0, utf8.RuneSelf)
	for c, marked := range &ascii {
		if marked {
			narrow = append(narrow, rune(c))
		}
	}
	slices.Sort(wide)
	ab.starts = slices.Concat(narrow, slices.Compact(wide))
}

// maxRefinement bounds the time of refine, which many wide and overlapping
// sets would make quadratic. Past it each interval is its own class.
const maxRefinement = 1 << 26

// refine labels the intervals so that those in the same sets share a label.
// All start with one label, and each set moves its intervals from each old label to a new one.
func (ab *Alphabet) refine(sets []syntax.Set) []int32 {
	labels := make([]int32, len(ab.starts)-1)
	parts := make([]part, 1, usualLabels)
	parts[0].size = int32(len(labels))
	// Labels that have lost all their intervals are used again, so that they stay few.
	unused := make([]int32, 0, usualLabels)
	runs := make([]run, 0, usualRuns)
	work := 0
	for n, s := range sets {
		setNumber := int32(n + 1)
		runs = ab.smallerSide(runs, s)
		for _, r := range runs {
			work += r.past - r.first
			for i := r.first; i < r.past; i++ {
				old := labels[i]
				if parts[old].splitBy != setNumber {
					if len(unused) == 0 {
						unused = append(unused, int32(len(parts)))
						parts = append(parts, part{})
					}
					parts[old].splitBy = setNumber
					parts[old].into = unused[len(unused)-1]
					unused = unused[:len(unused)-1]
				}
				labels[i] = parts[old].into
				parts[labels[i]].size++
				parts[old].size--
				if parts[old].size == 0 {
					unused = append(unused, old)
				}
			}
		}
		if work > maxRefinement {
			for i := range labels {
				labels[i] = int32(i)
			}
			break
		}
	}
	return labels
}

// A part is what refine knows of the intervals that have one label.
type part struct {
	size    int32 // size is their number.
	splitBy int32 // splitBy is the set that last took some of them, counting from 1.
	into    int32 // into is the label that those got.
}

// A run is the intervals from first up to past.
type run struct{ first, past int }

// smallerSide returns the intervals in s, or those outside it if they are fewer. Both split the
// alphabet alike, so [^x] costs no more than x. The result overwrites buffer.
func (ab *Alphabet) smallerSide(buffer []run, s syntax.Set) []run {
	runs := buffer[:0]
	inside := 0
	for lo, hi := range s.Ranges() {
		r := run{first: ab.interval(lo)}
		r.past = r.first + 1
		if ab.starts[r.past] <= hi {
			r.past = ab.interval(hi + 1)
		}
		runs = append(runs, r)
		inside += r.past - r.first
	}
	intervals := len(ab.starts) - 1
	if inside <= intervals/2 {
		return runs
	}
	gapStart := 0
	for i, r := range runs {
		runs[i] = run{first: gapStart, past: r.first}
		gapStart = r.past
	}
	return append(runs, run{first: gapStart, past: intervals})
}

// number turns labels into classes, leaving out what no text can hold.
func (ab *Alphabet) number(labels []int32) {
	ab.classes = labels
	// The results are copied out of these buffers, so that they keep no spare room.
	samples := append(make([]rune, 0, usualClasses), syntax.Edge, syntax.Edge, syntax.Cut)
	wide := make([]int, 0, usualWideClasses)
	classOf := make([]int32, slices.Max(labels)+1)
	for i, label := range labels {
		lo, past := ab.starts[i], ab.starts[i+1]
		if !ab.Has(lo) {
			ab.classes[i] = WideClass
			continue
		}
		if classOf[label] == 0 {
			classOf[label] = int32(len(samples))
			samples = append(samples, lo)
		}
		class := classOf[label]
		ab.classes[i] = class
		if lo < utf8.RuneSelf || ab.Bytes {
			for c := lo; c < past; c++ {
				ab.ByteClass[c] = uint16(class)
			}
		} else {
			wide = append(wide, int(class))
		}
	}
	slices.Sort(wide)
	ab.Sample = slices.Concat(samples)
	ab.Wide = slices.Concat(slices.Compact(wide))
}

// interval returns the index of the interval that holds c.
func (ab *Alphabet) interval(c rune) int {
	i, found := slices.BinarySearch(ab.starts, c)
	if !found {
		i--
	}
	return i
}

// Len returns the number of classes, those that stand for no character too.
func (ab *Alphabet) Len() int { return len(ab.Sample) }

// Set returns the members of a class.
func (ab *Alphabet) Set(class int) syntax.Set {
	ab.setsOnce.Do(func() { ab.sets = ab.newSets() })
	return ab.sets[class]
}

func (ab *Alphabet) newSets() []syntax.Set {
	ranges := make([][]syntax.Set, ab.Len())
	sets := make([]syntax.Set, ab.Len())
	for i, class := range ab.classes {
		if class == WideClass && !ab.Bytes {
			// No text holds a surrogate, so they go where they print best.
			class = ab.classes[ab.interval(firstSurrogate-1)]
		}
		ranges[class] = append(ranges[class], syntax.Range(ab.starts[i], ab.starts[i+1]-1))
	}
	for class := FirstClass; class < len(sets); class++ {
		sets[class] = syntax.Set{}.Union(ranges[class]...)
	}
	return sets
}
