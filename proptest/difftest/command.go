package difftest

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// What can go wrong with a [Command], apart from dying and answering nonsense.
var (
	ErrCannotRun = errors.New("cannot run the command")
	ErrStopped   = errors.New("the run was stopped")
	ErrTimeout   = errors.New("the command did not answer in time")
)

// A Command is a matcher in another process. It is sent a case a line, and must
// answer each with a line that has "want", and flush it. If it hangs, dies or
// answers nonsense, it is stopped, and started again for the next case.
type Command struct {
	Args []string // the program, and its arguments
	// Timeout is for each answer, and zero means a second. A process gets ten
	// times as long to start.
	Timeout time.Duration
	// Context, if set, kills the process once it is done. Match then returns [ErrStopped].
	Context context.Context

	process  *process
	started  bool
	answered bool
	timed    int           // timed counts the answers of a process that was running already.
	waited   time.Duration // waited is the time that those took.
	easy     *Case         // easy is the smallest case that it has answered, if there is one.
}

type process struct {
	*exec.Cmd
	in     io.WriteCloser
	stdout io.Closer
	out    *bufio.Scanner
	stderr tail
}

// A tail keeps the last of what is written to it.
type tail struct {
	sync.Mutex
	text []byte
}

func (t *tail) Write(p []byte) (int, error) {
	t.Lock()
	defer t.Unlock()
	t.text = append(t.text[max(len(t.text)-1024, 0):], p...)
	return len(p), nil
}

func (c *Command) start() error {
	if len(c.Args) == 0 {
		return errors.New("none is given")
	}
	p := &process{Cmd: exec.Command(c.Args[0], c.Args[1:]...)}
	p.Stderr, p.WaitDelay = &p.stderr, time.Second
	isolate(p.Cmd)
	in, err := p.StdinPipe()
	if err != nil {
		return err
	}
	out, err := p.StdoutPipe()
	if err != nil {
		return err
	}
	p.in, p.stdout, p.out = in, out, bufio.NewScanner(out)
	p.out.Buffer(nil, 16<<20)
	if err = p.Start(); err == nil {
		c.process = p
	}
	return err
}

// Match is the [Matcher]. It serves one goroutine.
func (c *Command) Match(question Case) (Answer, error) { return c.match(question, c.timeout()) }

// Quick is Match with a twenty-fifth of the Timeout, for [Config].Quick. A command that is slow
// anyway gets twenty times its mean, up to all of the Timeout.
func (c *Command) Quick(question Case) (Answer, error) {
	mean := c.waited / time.Duration(max(c.timed, 1))
	return c.match(question, min(max(c.timeout()/25, 20*mean), c.timeout()))
}

// Strict is Match with a quarter of the Timeout, for a run that writes a file of known failures. A
// case that only just answers in time is then known, and does not fail a later run that is slower.
func (c *Command) Strict(question Case) (Answer, error) { return c.match(question, c.timeout()/4) }

func (c *Command) timeout() time.Duration { return cmp.Or(c.Timeout, time.Second) }

// match does not count the time that a new process takes to start against the question.
func (c *Command) match(question Case, timeout time.Duration) (Answer, error) {
	const startUp = 10
	switch {
	case !c.started:
		c.started = true
		timeout = startUp * c.timeout()
	case c.easy == nil:
		timeout = c.timeout()
	case c.process == nil:
		if _, err := c.exchange(*c.easy, startUp*c.timeout()); err != nil && c.process == nil {
			c.easy = nil
			return c.match(question, timeout)
		}
	}
	wasAlive, asked := c.process != nil, time.Now()
	a, err := c.exchange(question, timeout)
	isAlive := c.process != nil
	if wasAlive && isAlive {
		c.timed++
		c.waited += time.Since(asked)
	}
	if isAlive && (c.easy == nil || simpler(question, *c.easy) < 0) {
		c.easy = &question
	}
	return a, err
}

// exchange writes a line and reads one. It starts the process if need be, and stops one that misbehaves.
func (c *Command) exchange(question Case, timeout time.Duration) (Answer, error) {
	ctx := cmp.Or(c.Context, context.Background())
	if ctx.Err() != nil {
		return Answer{}, ErrStopped
	} else if c.process == nil {
		if err := c.start(); err != nil {
			return Answer{}, fmt.Errorf("%w: %w", ErrCannotRun, err)
		}
	}
	p := c.process
	waiting, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	inTime := context.AfterFunc(waiting, func() {
		kill(p.Process)
		p.in.Close()
		p.stdout.Close()
	})
	_, _ = p.in.Write(AppendLine(nil, question, nil)) // If it has died, the read says so.
	switch replied := p.out.Scan(); {
	case !inTime():
		if c.stop(0); ctx.Err() != nil {
			return Answer{}, ErrStopped
		}
		if !c.answered {
			return Answer{}, fmt.Errorf("%w (%v); it has answered nothing, so see that it flushes each line", ErrTimeout, timeout)
		}
		return Answer{}, fmt.Errorf("%w (%v)", ErrTimeout, timeout)
	case !replied:
		return Answer{}, c.obituary(p)
	}
	a, err := parseReply(p.out.Bytes(), question)
	if err != nil && !errors.Is(err, ErrUnsupported) {
		c.stop(0)
		return a, fmt.Errorf("the command answered nonsense: %w: `%s`", err, quote.Clip(p.out.Text(), 200))
	}
	c.answered = true
	return a, err
}

func (c *Command) obituary(p *process) error {
	c.stop(time.Second)
	if p.out.Err() != nil {
		return fmt.Errorf("the command answered nonsense: %w", p.out.Err())
	}
	last := quote.ClipStart(strings.TrimSpace(string(p.stderr.text)), 300)
	// With these statuses a shell says that it could not run the program.
	if code := p.ProcessState.ExitCode(); !c.answered && (code == 126 || code == 127) {
		return fmt.Errorf("%w: %s", ErrCannotRun, last)
	}
	return errors.New(strings.TrimSuffix(fmt.Sprintf("the command died (%v): %s", p.ProcessState, last), ": "))
}

// stop ends the input, and after some grace the process and its children.
func (c *Command) stop(grace time.Duration) {
	if p := c.process; p != nil {
		c.process = nil
		p.in.Close()
		timer := time.AfterFunc(grace, func() { kill(p.Process) })
		_ = p.Wait() // The caller reads ProcessState.
		timer.Stop()
		kill(p.Process)
	}
}

// Close stops the process, if one is running.
func (c *Command) Close() { c.stop(time.Second) }
