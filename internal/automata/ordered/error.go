package ordered

// A RuleError is an error that one rule of a [List] is to blame for. It adds nothing to the message.
type RuleError struct {
	Rule int
	Err  error
}

func (e *RuleError) Error() string { return e.Err.Error() }

func (e *RuleError) Unwrap() error { return e.Err }
