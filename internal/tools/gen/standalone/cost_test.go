package standalone

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A countingHost counts the bytes that it and its runners read.
type countingHost struct {
	core.Host
	read int
}

func (h *countingHost) NewRunner() core.Runner { return countingRunner{h.Host.NewRunner(), h} }

func (h *countingHost) Blame(p core.Pass) core.Blame {
	h.read += p.Stop - p.From
	return h.Host.Blame(p)
}

type countingRunner struct {
	core.Runner
	host *countingHost
}

func (r countingRunner) Continue(limit int) (at int, done bool) {
	from, _ := r.Runner.Continue(0)
	at, done = r.Runner.Continue(limit)
	r.host.read += at - from
	return at, done
}

func TestGoingOnAfterEachErrorIsLinear(t *testing.T) {
	const n = 5000
	text := strings.Repeat("<", n)
	for _, s := range []*Scanner{NewScanner([]byte(text)), NewStreamScanner(iotest.OneByteReader(strings.NewReader(text)))} {
		counting := &countingHost{Host: host{s}}
		s.core.Init(ruleSet, counting)
		for at := range n {
			want := fmt.Sprintf("1:%d: no rule matches: unexpected end of input in TAG, begun at 1:%d", n+1, at+1)
			if err := s.MoveTo(at); err != nil || s.Scan() || fmt.Sprint(s.Err()) != want {
				t.Fatalf("got %v and %v, want %s", err, s.Err(), want)
			}
		}
		if counting.read > 400*n {
			t.Errorf("%d bytes were read", counting.read)
		}
	}
}
