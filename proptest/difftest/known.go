package difftest

import (
	"bytes"
	"errors"
	"slices"
)

// UpdateKnown returns a case file for [Config].Known, with every failure of r, known or new, the
// smallest first. A case that is in the old file keeps its line, so members of your own stay.
// It refuses the report of a run that stopped early, and an old file that is no case file.
func (r Report) UpdateKnown(old []byte) ([]byte, error) {
	if r.Stopped {
		return nil, errors.New("the run stopped early, so it has not seen every failure")
	}
	oldLines := map[Case][]byte{}
	for n, line := range newLineReader(bytes.NewReader(old)).all() {
		c, err := parseCase(line)
		if err != nil {
			return nil, &LineError{n, err}
		}
		oldLines[c] = line
	}
	failures := slices.Concat(r.Known, r.Failures)
	slices.SortFunc(failures, bySize)
	var file []byte
	for _, f := range failures {
		if line, ok := oldLines[f.Case]; ok {
			file = append(file, line...)
			file = append(file, '\n')
		} else {
			file = AppendLine(file, f.Case, &f.Want)
		}
	}
	return file, nil
}

func bySize(a, b Failure) int { return simpler(a.Case, b.Case) }
