package main

// commandRows returns the rows that time whole runs of the command.
func (b *bench) commandRows() []row {
	return []row{
		{name: "`lex --json`, go", unit: mbPerSecond, floor: 0.15, goal: "0.3x", variants: single(b.lexAsJSON)},
	}
}

// bitlex returns the path of the command.
func (b *bench) bitlex() string {
	return ourProgram(b.build("bitlex", "..", "go", "build", "-o", b.dir, "./cmd/bitlex"))
}

// lexAsJSON reads no output, since the command succeeds only if it has lexed all its input.
func (b *bench) lexAsJSON() (float64, []contestant) {
	with := func(flag string) contestant {
		return command(flag, nil, b.bitlex(), "lex", flag, "../examples/go.lex", b.path("gosrc.txt"))
	}
	return b.mb("gosrc.txt"), []contestant{with("--json"), with("--count")}
}
