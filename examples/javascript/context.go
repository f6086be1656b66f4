package main

// A token has its text only if it is a word or a sign.
type token struct{ name, text string }

func (t token) isWord() bool { return t.name == "NAME" || t.name == "KEYWORD" }

// continuesExpression reports whether t can follow an operand in the same statement, even on a new line.
func (t token) continuesExpression() bool {
	switch t.text {
	case "in", "instanceof", "(":
		return true
	case "++", "--", "!", "~":
		return false
	}
	return t.name == "PUNCT" || t.name == "CLOSE" || t.name == "TEMPLATE_START"
}

// A place says what the grammar allows next.
type place int

const (
	statement  place = iota // A statement may start. No operator but a comma or = can go on with the last.
	operand                 // An expression must start.
	operator                // An operand has ended.
	result                  // After return or yield, an expression may start on the same line.
	label                   // After break or continue, a label may follow on the same line.
	binding                 // A variable is to be declared.
	afterLet                // The word let may be a variable, or declare one.
	afterAwait              // Outside functions, await may be a variable or an operator.
	exported                // After export default, a function or a class is a declaration.
	property                // After a dot, a word is only a name.
	member                  // An object or a class is to have the name of a member.
)

// A context is all that matters of the tokens so far. Its zero value is the start of a program.
type context struct {
	frame
	place   place
	midLine bool   // The line has had a token that is no comment.
	last    string // This is the text of the last token, unless that is a property.

	beforeAsync place // This was the place at the last async.
	asyncArrow  bool  // If => comes next, its function is async.
}

// mode returns the mode in which to read the next token.
func (x *context) mode() string {
	switch x.place {
	case operator, afterLet:
		return "operator"
	case afterAwait:
		return "either"
	case property:
		return "property"
	}
	return "operand"
}

// read moves past a token.
func (x *context) read(t token) {
	x.settle(t)
	last := t.text
	asyncArrow := x.followsAsync() && t.name == "NAME"
	switch {
	case x.place == property && t.isWord():
		x.place = operator
		last = ""
	case t.name == "CLOSE" || t.text == "]":
		closed := x.popBracket()
		x.place = closed.after
		asyncArrow = closed.afterAsync
	case t.text == "await" && x.last == "for":
		last = "for" // The loop's bracket is still to come.
	case x.place == member:
		x.readMember(t)
	case x.kind == functionHead && t.text == "*":
		x.function.generator = true
	case t.name == "KEYWORD":
		x.place = x.readKeyword(t.text)
	case t.name == "NAME":
		x.place = x.readName(t.text)
	case t.name == "STRING" && x.inClause && (x.last == "from" || x.last == "import"):
		x.inClause = false
		x.place = statement
	case t.text == "":
		x.place = operator
	default:
		x.place = x.readSign(t.text)
	}
	x.last = last
	x.asyncArrow = asyncArrow
	x.midLine = true
}

func (x *context) followsAsync() bool { return x.last == "async" && x.midLine }

// settle decides what only the next token can tell: what let was, and whether a statement has ended.
func (x *context) settle(next token) {
	switch {
	case x.place == afterLet && (next.name == "NAME" || next.text == "[" || next.text == "{"):
		x.declaring = true
		x.place = binding
	case x.place == afterLet:
		x.place = operator
	case x.place == afterAwait && (next.isWord() || next.text == "{"):
		x.place = operand
	case (x.place == result || x.place == label) && !x.midLine:
		x.place = statement
	}
	switch x.place {
	case operator:
		if !x.midLine && !next.continuesExpression() {
			x.endStatement()
		}
	case statement:
		if next.text != "," && next.text != "=" && next.text != ":" {
			x.endStatement()
		}
	}
}

// endStatement acts as a semicolon does, where one may be left out.
func (x *context) endStatement() {
	x.endArrows()
	switch x.kind {
	case block:
		x.declaring = false
		x.place = statement
	case classBody:
		x.place = member
	}
}

// readMember reads a token of what comes before the value or the parameters of a member.
func (x *context) readMember(t token) {
	method := x.method
	x.method = traits{}
	switch t.text {
	case "(":
		x.pushFunction(functionHead, member, method)
		x.push(brackets, operator)
		x.place = operand
	case "{":
		x.pushFunction(block, member, traits{}) // This is a static block.
		x.place = statement
	case ":", "=", "...":
		x.place = operand
	case ",", ";":
	case "*":
		x.method = traits{async: x.followsAsync(), generator: true}
	default:
		// Only the name straight after the marks has them. Any before it was that of a field.
		if x.last == "*" {
			x.method = method
		} else {
			x.method.async = x.followsAsync()
		}
		if t.text == "[" {
			x.push(brackets, member)
			x.place = operand
		}
	}
}

// readKeyword, readName and readSign return the place after their token.
func (x *context) readKeyword(word string) place {
	x.inClause = word == "import" || word == "export"
	switch word {
	case "function":
		start := x.place
		if x.followsAsync() {
			start = x.beforeAsync
		}
		x.pushFunction(functionHead, afterBody(start), traits{async: x.followsAsync()})
		return operator
	case "class":
		x.push(classHead, afterBody(x.place))
		return operator
	case "var", "const":
		x.declaring = true
		return binding
	case "in":
		x.declaring = x.declaring && x.kind != loopHead
	case "default":
		return exported
	case "return":
		return result
	case "break", "continue":
		return label
	case "catch", "debugger", "do", "else", "export", "finally", "try":
		return statement
	case "false", "null", "super", "this", "true":
		return operator
	}
	return operand
}

// afterBody returns the place after a function or a class, given the place where it starts.
func afterBody(start place) place {
	if start == statement || start == exported {
		return statement
	}
	return operator
}

func (x *context) readName(word string) place {
	startsLoop := x.kind == loopHead && x.last == "("
	switch {
	case x.place == binding || x.place == label:
		return statement
	case x.kind == functionHead:
		return operator
	case word == "of" && x.kind == loopHead && (x.place == operator || x.place == statement):
		x.declaring = false
		return operand
	case word == "as" && x.inClause && x.last == "*":
		return property
	case word == "let" && (x.place == statement || startsLoop):
		return afterLet
	case word == "yield" && x.function.generator:
		return result
	case word == "await" && x.function.async:
		return operand
	case word == "await" && !x.inFunction:
		return afterAwait
	case word == "async":
		x.beforeAsync = x.place
	}
	return operator
}

func (x *context) readSign(sign string) place {
	x.inClause = x.inClause && (sign == "*" || sign == "," || sign == "{")
	switch sign {
	case "(":
		x.openParenthesis()
	case "[", "${":
		x.push(brackets, operator)
	case "{":
		return x.openBrace()
	case ".", "?.":
		return property
	case "++", "--":
		if x.place == operator {
			return operator
		}
	case "=>":
		x.pushFunction(arrowBody, statement, traits{async: x.asyncArrow})
	case "?":
		x.conditions++
	case ":":
		x.endArrows()
		if x.conditions == 0 {
			return statement // It ends a label or a case.
		}
		x.conditions--
	case ",":
		x.endArrows()
		if x.kind == object {
			return member
		}
		if x.declaring {
			return binding
		}
	case ";":
		x.place = operand // So it stays in the head of a loop.
		x.endStatement()
		x.declaring = false
		return x.place
	}
	return operand
}

func (x *context) openParenthesis() {
	switch x.last {
	case "for":
		x.push(loopHead, statement)
	case "if", "while", "with", "switch", "catch":
		x.push(brackets, statement)
	default:
		x.push(brackets, operator)
		x.afterAsync = x.followsAsync()
	}
}

// openBrace returns the place inside a brace.
func (x *context) openBrace() place {
	switch {
	case x.kind == functionHead:
		x.kind = block
		return statement
	case x.kind == classHead && x.place != operand:
		x.kind = classBody
		return member
	case x.inClause && x.last == "," || x.last == "import" || x.last == "export" || x.last == "with":
		x.push(object, statement) // It holds the names or the attributes of an import or an export.
		return member
	case x.last == "=>" || x.place == statement:
		x.push(block, statement)
		return statement
	}
	x.push(object, operator)
	return member
}
