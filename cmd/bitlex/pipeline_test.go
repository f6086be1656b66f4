package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
)

// onCores runs a test with one worker, and with several.
func onCores(t *testing.T, test func(t *testing.T)) {
	for _, cores := range []int{1, 2, 5} {
		t.Run(fmt.Sprint(cores, " cores"), func(t *testing.T) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
			test(t)
		})
	}
}

// A squaring is a job for tests.
type squaring struct{ n, square int }

// startSquaring returns a pipeline that prints squares, and says so after each that ends in 00.
// Its output and its messages both go to w.
func startSquaring(w io.Writer) (*app, *pipeline[squaring]) {
	a := &app{stderr: w, out: bufio.NewWriter(w)}
	square := func(j *squaring) {
		for range j.n % 7 {
			runtime.Gosched() // This lets later jobs finish first.
		}
		j.square = j.n * j.n
	}
	return a, startPipeline(a, func() func(*squaring) { return square }, func(j *squaring) {
		fmt.Fprintln(a.out, j.square)
		if j.square%100 == 0 {
			a.say(exitOK, "round")
		}
	})
}

func TestPipelineKeepsOutputAndMessagesInOrder(t *testing.T) {
	onCores(t, func(t *testing.T) {
		var got, want strings.Builder
		a, p := startSquaring(&got)
		jobs := map[*squaring]bool{}
		for n := range 1000 {
			p.job().n = n
			jobs[p.job()] = true
			fmt.Fprintln(&want, n*n)
			if n%10 == 0 {
				want.WriteString("round\n")
			}
			if n%97 == 0 {
				a.say(exitOK, "between")
				want.WriteString("between\n")
			}
			p.submit()
		}
		p.stop()
		a.flush()
		if got.String() != want.String() {
			t.Errorf("got\n%s\nwant\n%s", &got, &want)
		}
		if most := runtime.GOMAXPROCS(0) * jobsPerWorker; len(jobs) > most {
			t.Errorf("%d jobs were made, want at most %d", len(jobs), most)
		}
	})
}

func TestPipelineDeliversWhileAReadWaits(t *testing.T) {
	onCores(t, func(t *testing.T) {
		// The input is the output, so the read returns only once the job has been written.
		r, w := io.Pipe()
		a, p := startSquaring(writeLater{w})
		defer p.stop()
		p.job().n = 3
		buf := make([]byte, 8)
		n, err := flushingReader{r, a}.Read(buf)
		if string(buf[:n]) != "9\n" || err != nil {
			t.Errorf("read %q, %v", buf[:n], err)
		}
	})
}

// A writeLater does not wait for its writes.
type writeLater struct{ w io.Writer }

func (l writeLater) Write(p []byte) (int, error) {
	go l.w.Write(bytes.Clone(p))
	return len(p), nil
}
