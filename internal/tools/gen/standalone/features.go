package standalone

// These constants guard the code that only some rules need, as those of package core do.
const (
	hasSides       = true // Some rule has an assertion.
	hasWideClasses = true // The rules tell some characters of several bytes from others.
)
