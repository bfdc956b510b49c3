package syntax

import (
	"errors"
	"strings"
)

// A Node is a command line, or a part of one: [Simple], [Pipe], [Concat],
// [And], [Group] or [Background].
type Node interface{ node() }

// Simple is one command with its arguments and redirections. It is kept as
// written, because variables are expanded only when its turn comes.
type Simple struct {
	Text string
	// Document holds the lines that follow a << redirection.
	Document string
}

// Pipe is "Left | Right".
type Pipe struct{ Left, Right Node }

// Concat is "Left || Right": both write to one stream.
type Concat struct {
	Left, Right Node
	// Redirections are the output redirections written after Right.
	Redirections Simple
}

// And is "Left && Right".
type And struct{ Left, Right Node }

// Group is "( Body )", which runs in a Shell of its own.
type Group struct {
	Body         Node
	Redirections Simple
}

// Background is "Body &".
type Background struct{ Body Node }

func (Simple) node()     {}
func (Pipe) node()       {}
func (Concat) node()     {}
func (And) node()        {}
func (Group) node()      {}
func (Background) node() {}

// The mistakes that Parse reports.
var (
	ErrMissingCommand = errors.New("command missing")
	ErrBrackets       = errors.New("unmatched brackets")
	ErrTooLong        = errors.New("command line too long")
	ErrTooComplex     = errors.New("too many commands on one line")
)

const (
	// maxParts bounds the depth of the tree, and so of the Shell's recursion.
	maxParts = 200
	// A line has at most maxLine bytes as written, and maxExpanded once expanded.
	maxLine, maxExpanded = 64 << 10, 1 << 20
)

// Parse parses a command line. It calls more for the lines that a final + or
// a << redirection asks for. An empty line or a comment gives a nil Node.
func Parse(line string, more func() (line string, ok bool)) (Node, error) {
	p := parser{line: joinLines(line, more), more: more}
	if len(p.line) > maxLine {
		return nil, ErrTooLong
	}
	p.advance()
	if p.word == "" {
		return nil, nil
	}
	node := p.list()
	if p.word != "" {
		p.fail(ErrBrackets)
	}
	if p.err != nil {
		return nil, p.err
	}
	return node, nil
}

// joinLines drops the comment from line, and appends the lines that continue
// it.
func joinLines(line string, more func() (string, bool)) string {
	var joined strings.Builder
	for {
		code, last := withoutComment(line)
		// Scripts for OS 3.1 and before put no blank in front of the plus, as in a
		// linker's "a.lib+b.lib+". Two are taken for a name, such as "g++".
		if !strings.HasSuffix(last, "+") || strings.HasSuffix(last, "++") {
			return joined.String() + code
		}
		next, ok := more()
		if !ok {
			return joined.String() + code
		}
		joined.WriteString(strings.TrimRight(code[:len(code)-1], blanks) + "\n")
		line = next
	}
}

// withoutComment returns line up to the end of its last word, and that word.
func withoutComment(line string) (code, last string) {
	end := 0
	for {
		start := skipBlanks(line, end)
		switch {
		case start == len(line) || line[start] == ';':
			return line[:end], last
		case line[start] == '\n':
			end = start + 1
		default:
			end = wordEnd(line, start, true)
			last = line[start:end]
		}
	}
}

type parser struct {
	line       string
	more       func() (string, bool)
	word       string // the current word; empty at the end of the line
	start, end int    // its place in line
	depth      int    // open brackets
	parts      int
	err        error
}

func (p *parser) advance() {
	p.start = skipBlanks(p.line, p.end)
	p.end = wordEnd(p.line, p.start, true)
	if p.end == p.start {
		p.end = len(p.line) // continuation lines are one opaque argument
	}
	p.word = p.line[p.start:p.end]
}

func (p *parser) accept(operator string) bool {
	if p.word != operator || p.err != nil {
		return false
	}
	p.advance()
	return true
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *parser) list() Node {
	node := p.pipeline()
	for p.accept("&&") {
		node = And{node, p.pipeline()}
	}
	if p.accept("&") {
		return Background{node}
	}
	return node
}

func (p *parser) pipeline() Node {
	node := p.command()
	for {
		switch {
		case p.accept("|"):
			node = Pipe{node, p.command()}
		case p.accept("||"):
			node = concat(node, p.command())
		default:
			return node
		}
	}
}

// concat joins two commands, and gives both the output that the second names.
func concat(left, right Node) Node {
	switch right := right.(type) {
	case Simple:
		rest, output := cutOutput(right.Text)
		right.Text = rest
		return Concat{left, right, Simple{Text: output}}
	case Group:
		rest, output := cutOutput(right.Redirections.Text)
		right.Redirections.Text = rest
		return Concat{left, right, Simple{Text: output}}
	}
	return nil
}

func (p *parser) command() Node {
	p.parts++
	if p.parts > maxParts {
		p.fail(ErrTooComplex)
	}
	if !p.accept("(") {
		simple := p.simple()
		if simple.Text == "" {
			p.fail(ErrMissingCommand)
		}
		return simple
	}
	p.depth++
	body := p.list()
	p.depth--
	if !p.accept(")") {
		p.fail(ErrBrackets)
	}
	return Group{body, p.simple()}
}

// simple takes the words up to the next operator.
func (p *parser) simple() Simple {
	var simple Simple
	start, end := p.start, p.start
	for ; !p.atOperator(); p.advance() {
		if mode, target := cutOperator(p.word); mode == Document {
			simple.Document = p.document(Unquote(target))
		}
		end = p.end
	}
	simple.Text = p.line[start:end]
	return simple
}

// atOperator reports whether the current word ends a command. A bracket or an
// ampersand does so only where it can mean nothing else, so that expressions
// such as "Eval ( 1 + 2 ) & 3" need no quotes.
func (p *parser) atOperator() bool {
	switch p.word {
	case "", "|", "||", "&&":
		return true
	case ")":
		return p.depth > 0
	case "&":
		next, _ := FirstWord(p.line[p.end:])
		return next == "" || next == ")" && p.depth > 0
	}
	return false
}

// document reads lines up to one that starts with indicator.
func (p *parser) document(indicator string) string {
	var lines strings.Builder
	for {
		line, ok := p.more()
		if !ok || strings.HasPrefix(line, indicator) {
			return lines.String()
		}
		lines.WriteString(line + "\n")
	}
}
