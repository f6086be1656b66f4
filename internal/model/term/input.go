package term

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/base/shared"
)

// An Input is all that a step reads. A plain one is a class, and the side that was read before it.
// [Inputs] numbers those that also have answers.
type Input int32

// firstAnswered is past every plain input.
const firstAnswered Input = 1 << 30

// InputOf returns the plain input of a class after a side.
func InputOf(side Side, class int) Input { return Input(class<<sideBits | int(side)) }

// Class returns the class of a plain input.
func (in Input) Class() int { return int(in >> sideBits) }

// Side returns the side of a plain input.
func (in Input) Side() Side { return Side(in) }

// Inputs numbers the inputs with answers that one machine has met. Goroutines may share it.
type Inputs struct {
	Alphabet *Alphabet
	Bytes    *atomic.Int64 // All that is allocated is added to this.

	answered shared.List[answeredInput]
	mu       sync.Mutex // It guards numbers, and adding to answered.
	numbers  map[answeredInput]Input
}

// An answeredInput is another input and one more answer.
type answeredInput struct {
	plain, shorter Input
	last           Answer
}

// answeredInputBytes includes the places in the list and in the map.
const answeredInputBytes = 96

// With returns in with some more answers.
func (is *Inputs) With(in Input, answers ...Answer) Input {
	for _, a := range answers {
		in = is.with(in, a)
	}
	return in
}

func (is *Inputs) with(in Input, a Answer) Input {
	is.mu.Lock()
	defer is.mu.Unlock()
	key := answeredInput{is.Plain(in), in, a}
	if longer, known := is.numbers[key]; known {
		return longer
	}
	if is.numbers == nil {
		is.numbers = map[answeredInput]Input{}
	}
	longer := firstAnswered + Input(is.answered.Len())
	is.numbers[key] = longer
	is.answered.Add(key)
	is.Bytes.Add(answeredInputBytes)
	return longer
}

func (is *Inputs) at(in Input) answeredInput { return is.answered.At(int32(in - firstAnswered)) }

// Plain returns in without its answers.
func (is *Inputs) Plain(in Input) Input {
	if in < firstAnswered {
		return in
	}
	return is.at(in).plain
}

// Neighbours returns those of the place before the character of an input.
func (is *Inputs) Neighbours(in Input) Neighbours {
	at := is.Alphabet.Neighbours(is.Plain(in))
	for ; in >= firstAnswered; in = is.at(in).shorter {
		at.answers = append(at.answers, is.at(in).last)
	}
	return at
}

// Narrow finds the least part of an input that something depends on, so that its result can be kept
// for all the inputs which share that part. It calls try with the plain input, and then adds each
// answer that try wants and calls it again. It returns a wanted look that in has no answer to, or nil.
func (is *Inputs) Narrow(in Input, try func(part Input) (wanted *Look)) (missing *Look) {
	for part := is.Plain(in); ; {
		wanted := try(part)
		if wanted == nil {
			return nil
		}
		found := in
		for found >= firstAnswered && is.at(found).last.Look != wanted {
			found = is.at(found).shorter
		}
		if found < firstAnswered {
			return wanted
		}
		part = is.with(part, is.at(found).last)
	}
}
