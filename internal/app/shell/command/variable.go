package command

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
)

// A scope is one kind of variable, as the flags of GetVar select it.
type scope uint32

const (
	localVariables  scope = abi.LV_VAR | abi.GVF_LOCAL_ONLY
	globalVariables scope = abi.LV_VAR | abi.GVF_GLOBAL_ONLY
	aliases         scope = abi.LV_ALIAS | abi.GVF_LOCAL_ONLY
)

func (s scope) get(c *call) result { return s.show(c, c.args.String("NAME")) }

func (s scope) show(c *call, name string) result {
	value, err := c.dos.Var(name, uint32(s))
	if err != nil {
		return c.failAt(abi.RETURN_WARN, err)
	}
	c.print(value + "\n")
	return result{}
}

func (s scope) set(c *call) result {
	name, value := c.args.String("NAME"), c.args.String("STRING")
	switch {
	case name == "":
		return s.list(c)
	case !c.args.Has("STRING"):
		return s.remove(c, name)
	}
	return c.fail(c.dos.SetVarString(name, value, uint32(s)))
}

func (s scope) unset(c *call) result {
	if !c.args.Has("NAME") {
		return s.list(c)
	}
	return s.remove(c, c.args.String("NAME"))
}

func (s scope) remove(c *call, name string) result {
	if err := c.dos.DeleteVar(name, uint32(s)); dos.Code(err) != dos.ErrObjectNotFound {
		return c.fail(err)
	}
	return result{}
}

func (s scope) list(c *call) result {
	variables := c.dos.Vars(uint8(s))
	if s == globalVariables {
		files, err := c.children(object{path: "ENV:"})
		if err != nil {
			return c.fail(err)
		}
		variables = nil
		for _, file := range files {
			if value, err := c.dos.Var(file.Name, uint32(s)); err == nil {
				variables = append(variables, dos.Variable{Name: file.Name, Value: value})
			}
		}
		sortByName(variables, func(v dos.Variable) string { return v.Name })
	}
	for _, v := range variables {
		c.print(pad(v.Name, -17) + " " + printable(v.Value) + "\n")
	}
	return result{}
}

// alias reads its own line, so that the body keeps its quotes unless they
// enclose all of it.
func (c *call) alias() result {
	line, _ := c.readLine(c.dos.Input())
	name, body := syntax.FirstWord(line)
	if name == "?" && body == "" {
		line, _ = c.ask("NAME,STRING/F: ")
		name, body = syntax.FirstWord(line)
	}
	if before, after, ok := strings.Cut(name, "="); ok {
		name, body = before, strings.TrimSpace(after+" "+body)
	}
	if word, rest := syntax.FirstWord(body); rest == "" {
		body = syntax.Unquote(word)
	}
	name = syntax.Unquote(name)
	switch {
	case name == "":
		return aliases.list(c)
	case body == "":
		return aliases.show(c, name)
	}
	return c.fail(c.dos.SetVarString(name, body, uint32(aliases)))
}

func (c *call) prompt() result {
	prompt := "%N.%S> "
	if c.args.Has("PROMPT") {
		prompt = c.args.String("PROMPT")
	}
	c.dos.SetPrompt(prompt)
	return result{}
}

func (c *call) stack() result {
	const least = 1600
	longs := &c.cli().DefaultStack
	switch size := c.args.Int("SIZE", 0); {
	case !c.args.Has("SIZE"):
		c.printf("Current stack size is %d bytes\n", 4*longs.Get())
	case size < least:
		return c.complain(abi.RETURN_ERROR, "Requested size too small")
	case uint32(size) > c.exec.AvailMem(abi.MEMF_LARGEST):
		return c.complain(abi.RETURN_ERROR, "Requested size too large")
	default:
		longs.Set((size + 3) / 4)
	}
	return result{}
}
