package command

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// protectionLetters names the protection bits, from bit 7 down.
const protectionLetters = "hsparwed"

// denyingBits are those that take their permission away when they are set.
const denyingBits = abi.FIBF_READ | abi.FIBF_WRITE | abi.FIBF_EXECUTE | abi.FIBF_DELETE

func formatProtection(protection uint32) string {
	letters := []byte(protectionLetters)
	for i := range letters {
		if (protection^denyingBits)&(0x80>>i) == 0 {
			letters[i] = '-'
		}
	}
	return string(letters)
}

// changeEach applies change to all that the FILE argument stands for.
func (c *call) changeEach(quiet bool, change func(object) error) error {
	name, all := c.args.String("FILE"), c.args.Bool("ALL")
	objects, err := c.match(name)
	if err != nil {
		return err
	}
	quiet = quiet || !all && !c.isWild(name)
	for o, err := range c.tree(objects, all) {
		if err == nil && o.Type != abi.ST_ROOT {
			err = change(o)
		}
		switch {
		case err != nil:
			return err
		case quiet:
		case o.isDir():
			c.printf("%s%s (dir)..done\n", indent(5+5*o.depth), o.Name)
		default:
			c.printf("%s%s..done\n", indent(3+5*o.depth), o.Name)
		}
	}
	return nil
}

func (c *call) protect() result {
	flags, add, sub := c.args.String("FLAGS"), c.args.Bool("ADD"), c.args.Bool("SUB")
	if rest, ok := strings.CutPrefix(flags, "+"); ok {
		flags, add = rest, true
	} else if rest, ok := strings.CutPrefix(flags, "-"); ok && !strings.Contains(rest, "-") {
		flags, sub = rest, true
	}
	if add && sub {
		return c.complain(abi.RETURN_FAIL, "Can't specify both ADD (+) and SUB (-)")
	}
	var bits uint32
	for _, letter := range strings.ToLower(strings.ReplaceAll(flags, "-", "")) {
		i := strings.IndexRune(protectionLetters, letter)
		if i < 0 {
			return c.complain(abi.RETURN_FAIL, "Invalid flag - must be one of HSPARWED")
		}
		bits |= 0x80 >> i
	}
	return c.fail(c.changeEach(c.args.Bool("QUIET"), func(o object) error {
		granted := o.Protection ^ denyingBits
		switch {
		case add:
			granted |= bits
		case sub:
			granted &^= bits
		default:
			granted = granted&^0xff | bits
		}
		return c.dos.SetProtection(o.path, granted^denyingBits)
	}))
}

func (c *call) fileNote() result {
	const maxComment = len(abi.FileInfoBlock{}.Comment) - 1
	comment := c.args.String("COMMENT")
	if len(comment) > maxComment {
		c.errorf("Note truncated to %d characters\n", maxComment)
		comment = comment[:maxComment]
	}
	return c.fail(c.changeEach(c.args.Bool("QUIET"), func(o object) error {
		return c.dos.SetComment(o.path, comment)
	}))
}

func (c *call) setDate() result {
	date, ok := parseMoment(c.dos.Now(), c.args.String("WEEKDAY"), c.args.String("DATE"), c.args.String("TIME"))
	if !ok {
		return c.complain(abi.RETURN_FAIL, "SetDate failed: Invalid DATE or TIME string!")
	}
	if err := c.changeEach(true, func(o object) error { return c.dos.SetDate(o.path, date) }); err != nil {
		c.errorf("SetDate failed: %v\n", err)
		return result{abi.RETURN_FAIL, err}
	}
	return result{}
}
