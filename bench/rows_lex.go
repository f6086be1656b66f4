package main

// largeLogShare is the size of the log on which the command is timed, over that of the other inputs.
// That makes it 50 MB, beside which the command's start costs little.
const largeLogShare = 50.0 / 8

// lexRows returns the rows that time lex on an access log, with its output written to a file.
func (b *bench) lexRows() []row {
	overCount := func(flag string) func() []variant {
		return single(func() (float64, []contestant) {
			log, mb := b.largeLog()
			return mb, []contestant{b.lexToFile(flag, 1, flag, log), b.lexToFile("--count", 1, "--count", log)}
		})
	}
	return []row{
		{name: "`lex --records`, 50 MB log", unit: mbPerSecond, floor: 0.27, goal: "0.35x", variants: overCount("--records")},
		{name: "`lex --outline`, 50 MB log", unit: mbPerSecond, floor: 0.08, goal: "0.15x", variants: overCount("--outline")},
		{name: "`lex --json`, 50 MB log", unit: mbPerSecond, variants: overCount("--json")},
		{name: "`lex --tree`, 50 MB log", unit: mbPerSecond, variants: overCount("--tree")},
		{name: "`lex --records` on two cores, 50 MB log", unit: mbPerSecond, floor: 1.4, goal: "1.9x", variants: single(b.lexOnTwoCores)},
	}
}

// largeLog returns the path of a long access log, and its megabytes.
func (b *bench) largeLog() (path string, mb float64) {
	const name = "large.log"
	if _, made := b.texts[name]; !made {
		b.texts[name] = makeInput("access.log", int(largeLogShare*float64(inputBytes())))
	}
	return b.path(name), b.mb(name)
}

func (b *bench) lexOnTwoCores() (float64, []contestant) {
	log, mb := b.largeLog()
	return mb, []contestant{b.lexToFile("two cores", 2, "--records", log), b.lexToFile("one core", 1, "--records", log)}
}

// lexToFile returns a run of lex on so many cores. It succeeds only if it has lexed all of the log,
// so the answer says only whether it has printed anything.
func (b *bench) lexToFile(name string, cores int, flag, log string) contestant {
	anything := func(output []byte) answer { return answer{count: int64(min(len(output), 1))} }
	return b.toFile(name, cores, anything, b.bitlex(), "lex", flag, "../examples/access.lex", log)
}
