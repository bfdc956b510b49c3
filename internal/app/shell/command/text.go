package command

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/expr"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/args"
)

func (c *call) echo() result {
	text := strings.Join(c.args.List[0].Strings, " ")
	length := min(max(int(c.args.Int("LEN", int32(len(text)))), 0), len(text))
	start := len(text) - length
	if c.args.Has("FIRST") {
		start = max(min(int(c.args.Int("FIRST", 1)), len(text))-1, 0)
	}
	text = text[start:min(start+length, len(text))]
	if !c.args.Bool("NOLINE") {
		text += "\n"
	}
	return c.withOutput("TO", func() result {
		c.print(text)
		return result{}
	})
}

func (c *call) eval() result {
	words := append([]string{c.args.String("VALUE1"), c.args.String("OP")}, c.args.Strings("VALUE2")...)
	value, err := expr.Evaluate(strings.Join(words, " "))
	if err != nil {
		c.print("Mismatched parenthesis\n")
	}
	format := "%N\n"
	if c.args.Has("LFORMAT") {
		format = c.args.String("LFORMAT")
	}
	return c.withOutput("TO", func() result {
		c.print(expr.Format(format, value))
		return result{}
	})
}

func (c *call) typeFiles() result {
	options := strings.ToUpper(c.args.String("OPT"))
	hex, numbered := c.args.Bool("HEX") || strings.Contains(options, "H"), c.args.Bool("NUMBER") || strings.Contains(options, "N")
	if hex && numbered {
		return c.complain(abi.RETURN_FAIL, "Type can't do both HEX and NUMBER")
	}
	show := func(in io.Reader) error {
		switch {
		case hex:
			return c.dump(in)
		case numbered:
			return eachLine(in, func(number int, line string) { c.printf("%5d %s\n", number, line) })
		}
		_, err := io.Copy(c.out, in)
		return err
	}
	var names []string
	for _, name := range c.args.Strings("FROM") {
		matches, err := c.files(name)
		if err != nil {
			return c.failWith(abi.RETURN_ERROR, err, "TYPE can't open %s", name)
		}
		names = append(names, matches...)
	}
	if to := c.args.String("TO"); c.args.Has("TO") && c.isAmong(to, names) {
		return c.failWith(abi.RETURN_FAIL, dos.ErrObjectInUse, "Can't open %s", to)
	}
	return c.withOutput("TO", func() result {
		for _, name := range names {
			in, err := c.open(name, abi.MODE_OLDFILE)
			if err == nil && c.isOutput(in) { // it would be appended to itself without end
				in.discard()
				err = dos.ErrObjectInUse
			}
			if err != nil {
				return c.failWith(abi.RETURN_ERROR, err, "TYPE can't open %s", name)
			}
			err = show(in)
			in.discard()
			if err != nil {
				return c.failAt(abi.RETURN_ERROR, err)
			}
		}
		return result{}
	})
}

// dump prints sixteen bytes a line, in hexadecimal and as text.
func (c *call) dump(in io.Reader) error {
	in = bufio.NewReader(in)
	var row [16]byte
	for offset := 0; ; offset += len(row) {
		n, err := io.ReadFull(in, row[:])
		if n == 0 {
			return unlessEOF(err)
		}
		var digits string
		for long := range slices.Chunk(row[:n], 4) {
			digits += fmt.Sprintf("%X ", long)
		}
		for i, b := range row[:n] {
			if b&0x7f < ' ' || b == 0x7f {
				row[i] = '.'
			}
		}
		c.printf("%04X: %-39s%s\n", offset, digits, pad(string(row[:n]), -21))
		if err != nil {
			return unlessEOF(err)
		}
	}
}

func unlessEOF(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}

// maxLine is the longest line that is held whole; longer ones are split.
const maxLine = 1 << 16

// eachLine calls visit with each line, without its newline.
func eachLine(in io.Reader, visit func(number int, line string)) error {
	lines := bufio.NewReaderSize(in, maxLine)
	for number := 1; ; number++ {
		line, err := lines.ReadSlice('\n')
		if len(line) > 0 {
			visit(number, strings.TrimSuffix(string(line), "\n"))
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return unlessEOF(err)
		}
	}
}

func (c *call) sort() result {
	from := c.args.String("FROM")
	column, err := strconv.Atoi(cmp.Or(c.args.String("COLSTART"), "1"))
	if err != nil {
		return c.fail(dos.ErrBadNumber)
	}
	// A file of empty lines takes sixteen times its size of the host's memory.
	content, err := c.readAll(from, c.exec.AvailMem(abi.MEMF_ANY)/16)
	if errors.Is(err, dos.ErrObjectTooLarge) {
		return c.fail(dos.ErrNoFreeStore)
	} else if err != nil {
		c.errorf("Can't open %s\n", from)
		return result{abi.RETURN_ERROR, err}
	}
	var lines []string
	for line := range strings.Lines(string(content)) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	compare := compareFold
	switch {
	case c.args.Bool("NUMERIC"):
		compare = func(a, b string) int {
			x, _ := args.Number(a)
			y, _ := args.Number(b)
			return cmp.Compare(x, y)
		}
	case c.args.Bool("CASE"):
		compare = strings.Compare
	}
	key := func(line string) string { return line[min(max(column, 1)-1, len(line)):] }
	slices.SortStableFunc(lines, func(a, b string) int {
		c.exec.Checkpoint()
		return cmp.Or(compare(key(a), key(b)), compare(a, b))
	})
	return c.withOutput("TO", func() result {
		for _, line := range lines {
			c.print(line + "\n")
		}
		return result{}
	})
}

// pad is printf's %*s for Latin-1, in which a byte is a column.
func pad(text string, width int) string {
	if width < 0 {
		return text + indent(max(-width-len(text), 0))
	}
	return indent(max(width-len(text), 0)) + text
}
