// Package expr computes and formats the 32-bit integer expressions of the Eval
// command.
package expr

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ErrParenthesis reports a bracket without its partner. Eval only warns of it,
// so it comes with a value.
var ErrParenthesis = errors.New("mismatched parenthesis")

// Evaluate returns the value of an expression. Operators have no precedence:
// they apply from left to right. Division by zero gives zero, and evaluation
// stops at the first thing that is no operator, such as a decimal point.
func Evaluate(expression string) (int32, error) {
	e := evaluator{rest: expression}
	value := e.expression()
	if e.accept(")") || e.unclosed {
		return value, ErrParenthesis
	}
	return value, nil
}

// maxDepth bounds the recursion on brackets and signs.
const maxDepth = 1000

type evaluator struct {
	rest     string
	depth    int
	unclosed bool
}

// accept consumes the first of spellings that comes next.
func (e *evaluator) accept(spellings ...string) bool {
	e.rest = strings.TrimLeft(e.rest, " \t")
	for _, s := range spellings {
		if len(e.rest) >= len(s) && strings.EqualFold(e.rest[:len(s)], s) {
			e.rest = e.rest[len(s):]
			return true
		}
	}
	return false
}

func (e *evaluator) expression() int32 {
	value := e.operand()
	for {
		switch {
		case e.accept("+"):
			value += e.operand()
		case e.accept("-"):
			value -= e.operand()
		case e.accept("*"):
			value *= e.operand()
		case e.accept("/"):
			value, _ = divide(value, e.operand())
		case e.accept("mod", "m", "%"):
			_, value = divide(value, e.operand())
		case e.accept("&"):
			value &= e.operand()
		case e.accept("|"):
			value |= e.operand()
		case e.accept("xor", "x"):
			value ^= e.operand()
		case e.accept("eqv", "e"):
			value = ^(value ^ e.operand())
		case e.accept("lsh", "l", "<<"):
			value <<= uint32(e.operand())
		case e.accept("rsh", "r", ">>"):
			value >>= uint32(e.operand())
		default:
			return value
		}
	}
}

func divide(a, b int32) (quotient, remainder int32) {
	if b == 0 {
		return 0, 0
	}
	return a / b, a % b
}

func (e *evaluator) operand() int32 {
	e.depth++
	defer func() { e.depth-- }()
	switch {
	case e.depth > maxDepth:
		e.rest = ""
		return 0
	case e.accept("-"):
		return -e.operand()
	case e.accept("~"):
		return ^e.operand()
	case e.accept("("):
		value := e.expression()
		e.unclosed = !e.accept(")") || e.unclosed
		return value
	case e.accept("'") && e.rest != "":
		c := e.rest[0]
		e.rest = strings.TrimPrefix(e.rest[1:], "'")
		return int32(c)
	case e.accept("0x", "#x"):
		return e.number(16)
	case e.accept("0", "#"):
		return e.number(8)
	}
	return e.number(10)
}

func (e *evaluator) number(base int) (value int32) {
	for ; e.rest != ""; e.rest = e.rest[1:] {
		digit, err := strconv.ParseUint(e.rest[:1], base, 8)
		if err != nil {
			break
		}
		value = value*int32(base) + int32(digit)
	}
	return value
}

// Format prints value as Eval's LFORMAT says: %N in decimal, %C as a
// character, and %X, %O and %I in hexadecimal, octal and decimal. The last
// three take the next character, whatever it is, as their width.
func Format(format string, value int32) string {
	var out strings.Builder
	for i := 0; i < len(format); i++ {
		if format[i] != '%' || i+1 == len(format) {
			out.WriteByte(format[i])
			continue
		}
		i++
		width := func() int {
			i++
			if i >= len(format) {
				return 1
			}
			n, _ := strconv.ParseUint(format[i:i+1], 36, 8)
			return max(int(n), 1)
		}
		lastDigits := func(verb string) {
			n := width()
			digits := fmt.Sprintf(verb, n, uint32(value))
			out.WriteString(digits[len(digits)-n:])
		}
		switch format[i] {
		case 'N', 'n':
			fmt.Fprint(&out, value)
		case 'C', 'c':
			out.WriteByte(byte(value))
		case 'I', 'i':
			fmt.Fprintf(&out, "%*d", width(), value)
		case 'X', 'x':
			lastDigits("%0*X")
		case 'O', 'o':
			lastDigits("%0*o")
		default:
			out.WriteByte(format[i])
		}
	}
	return out.String()
}
