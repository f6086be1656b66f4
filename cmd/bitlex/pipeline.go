package main

import (
	"io"
	"runtime"
)

// maxWorkers bounds memory. One goroutine reads and writes for all, and cannot keep more of them busy.
const maxWorkers = 8

// jobsPerWorker is enough that a worker finds its next job waiting while the owner is busy with one.
const jobsPerWorker = 4

// A pipeline has jobs of type J done on every core, and delivers them in the order in which they were filled.
//
// Its owner is the goroutine that runs the subcommand. The owner fills the jobs and delivers them, so only
// the work runs elsewhere, and nothing but the work needs to be safe for that. The owner also works, where it
// would otherwise wait. So one core needs no other goroutine.
//
// The app knows its pipeline. It delivers every job before it says anything, and while it waits for input.
// So a read or a message submits the job that is being filled, and a pointer to that must not be kept past either.
//
// Few jobs exist at a time, and they are used again. Memory is thus bounded if the size of a job is.
type pipeline[J any] struct {
	app     *app
	work    func(*J) // work is the owner's own worker.
	deliver func(*J)
	helpers int // helpers counts the goroutines that work beside the owner.

	// failure may be set by a delivery that wants no more of the input. Reads then fail with it, and do not wait.
	failure error

	open       *ticket[J]      // open is being filled, or is nil.
	submitted  []*ticket[J]    // submitted holds the jobs that are yet to be delivered, oldest first.
	queue      chan *ticket[J] // queue holds those of them that no worker has taken.
	spare      []*ticket[J]
	delivering bool
}

// A ticket is a job, and the means to learn that it is done.
type ticket[J any] struct {
	job  J
	done chan struct{} // done gets one value each time that the job has been worked on.
}

// A backlog is output that is still being made. It is what the app knows of a pipeline.
type backlog interface {
	drain()
	read(in io.Reader, p []byte) (int, error)
}

// startPipeline returns a pipeline, which must be stopped. It calls newWorker once for each goroutine that
// works. Deliver prints a finished job, may report errors, and must leave the job empty for its next use.
func startPipeline[J any](a *app, newWorker func() func(*J), deliver func(*J)) *pipeline[J] {
	workers := min(runtime.GOMAXPROCS(0), maxWorkers)
	p := &pipeline[J]{app: a, work: newWorker(), deliver: deliver, helpers: workers - 1}
	p.queue = make(chan *ticket[J], workers*jobsPerWorker)
	for range p.helpers {
		work := newWorker()
		go func() {
			for t := range p.queue {
				t.do(work)
			}
		}()
	}
	a.backlog = p
	return p
}

func (t *ticket[J]) do(work func(*J)) {
	work(&t.job)
	t.done <- struct{}{}
}

// stop delivers every job, and ends the workers.
func (p *pipeline[J]) stop() {
	p.drain()
	close(p.queue)
	p.app.backlog = nil
}

// job returns the job that is being filled, which is an empty one after a submit.
func (p *pipeline[J]) job() *J {
	if p.open == nil {
		p.open = p.emptyTicket()
	}
	return &p.open.job
}

func (p *pipeline[J]) emptyTicket() *ticket[J] {
	last := len(p.spare) - 1
	if last < 0 {
		return &ticket[J]{done: make(chan struct{}, 1)}
	}
	t := p.spare[last]
	p.spare = p.spare[:last]
	return t
}

// submit hands the job that is being filled, if there is one, to the workers. If they have enough to do,
// it returns only once the oldest job is delivered.
func (p *pipeline[J]) submit() {
	if p.open == nil {
		return
	}
	p.submitted = append(p.submitted, p.open)
	p.queue <- p.open
	p.open = nil
	if p.helpers == 0 || len(p.submitted) == cap(p.queue) {
		p.finishOldest()
	}
}

// drain delivers every job. During a delivery it does nothing, as all earlier output has then been delivered.
func (p *pipeline[J]) drain() {
	if p.delivering {
		return
	}
	p.submit()
	for len(p.submitted) > 0 {
		p.finishOldest()
	}
}

// finishOldest works until the oldest job is done, and delivers it.
func (p *pipeline[J]) finishOldest() {
	oldest := p.submitted[0]
	for len(oldest.done) == 0 {
		select {
		case t := <-p.queue:
			t.do(p.work)
		case <-oldest.done:
			p.deliverOldest()
			return
		}
	}
	<-oldest.done
	p.deliverOldest()
}

// deliverOldest delivers the oldest job, which is done.
func (p *pipeline[J]) deliverOldest() {
	oldest := p.submitted[0]
	p.submitted = p.submitted[1:]
	p.delivering = true
	p.deliver(&oldest.job)
	p.delivering = false
	p.spare = append(p.spare, oldest)
}

// read reads from in, and delivers jobs for as long as that takes. So a slow input gets all of its
// output at once, and a quick one does not have to wait for the workers.
func (p *pipeline[J]) read(in io.Reader, buf []byte) (int, error) {
	p.submit()
	if p.failure != nil {
		return 0, p.failure
	}
	if len(p.submitted) == 0 || p.app.outputFailed() {
		return p.app.flushAndRead(in, buf)
	}
	var n int
	var err error
	arrived := make(chan struct{})
	go func() {
		n, err = in.Read(buf)
		close(arrived)
	}()
	for len(p.submitted) > 0 {
		select {
		case <-arrived:
			return n, err
		case <-p.submitted[0].done:
			p.deliverOldest()
		}
	}
	if p.failure != nil {
		return 0, p.failure // The read is left to itself, as nothing more will be taken from buf.
	}
	p.app.out.Flush() // If this fails, the next read says so.
	<-arrived
	return n, err
}
