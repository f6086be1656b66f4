package machine

// Work counts what machines do, so that tests can bound it without a clock.
type Work struct {
	Bytes   int // of text read, each time that it is
	Threads int // derived on a cache miss
	Wipes   int
	Peak    int // the largest estimate of one cache's size
}

var meter *Work

// Measure returns the work that f does. Nothing else may be running.
func Measure(f func()) Work {
	meter = new(Work)
	defer func() { meter = nil }()
	f()
	return *meter
}

func countBytes(n int) {
	if meter != nil {
		meter.Bytes += n
	}
}

func countThreads(n int) {
	if meter != nil {
		meter.Threads += n
	}
}

func countWipe(size int) {
	if meter != nil {
		meter.Wipes, meter.Peak = meter.Wipes+1, max(meter.Peak, size)
	}
}
