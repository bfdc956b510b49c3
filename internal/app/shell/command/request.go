package command

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/dos/pattern"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/asl"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// requestChoice prints the number of the chosen button. They count from 1, but
// the last is 0.
func (c *call) requestChoice() result {
	l := intuition.Open(c.exec)
	var parent intuition.WindowRef
	if name := c.args.String("PUBSCREEN"); name != "" {
		if screen := l.LockPubScreen(name); screen != 0 {
			defer l.UnlockPubScreen("", screen)
			parent = screen.In(c.mem).FirstWindow.Get()
		}
	}
	// The user's texts are arguments of the formats, so a percent sign is plain.
	format := uint32(c.exec.Constant("%s"))
	easy := c.longs(mem.SizeOf[abi.EasyStruct](), 0, c.text(c.args.String("TITLE")), format, format)
	texts := c.longs(c.text(c.args.String("BODY")), c.text(strings.Join(c.args.Strings("GADGETS"), "|")))
	if c.noMemory {
		return c.fail(dos.ErrNoFreeStore)
	}
	c.printf("%d\n", l.EasyRequestArgs(parent, mem.Ref[abi.EasyStruct](easy), 0, texts))
	return result{}
}

const requestFileTemplate = "DRAWER,FILE/K,PATTERN/K,TITLE/K,POSITIVE/K,NEGATIVE/K,ACCEPTPATTERN/K,REJECTPATTERN/K," +
	"SAVEMODE/S,MULTISELECT/S,DRAWERSONLY/S,NOICONS/S,PUBSCREEN/K"

// requestFile prints the chosen paths on one line, each in quotes.
func (c *call) requestFile() result {
	l := exec.Instance[*asl.Library](c.exec, asl.Table.Name)
	tags, request := c.fileRequestTags(), l.AllocFileRequest()
	defer l.FreeFileRequest(request)
	if request == 0 || c.noMemory {
		return c.fail(dos.ErrNoFreeStore)
	}
	if !l.AslRequest(request, tags) {
		return result{code: abi.RETURN_WARN}
	}
	answer := mem.Ref[abi.FileRequester](request).In(c.mem)
	var paths []string
	add := func(name string) {
		paths = append(paths, `"`+syntax.Escape(path.Join(c.mem.Text(&answer.Drawer), name))+`"`)
	}
	for _, chosen := range mem.Slice(c.mem, answer.ArgList.Get(), int(answer.NumArgs.Get())) {
		add(c.mem.CString(chosen.Name.Get()))
	}
	if paths == nil {
		add(c.mem.Text(&answer.File))
	}
	c.print(strings.Join(paths, " ") + "\n")
	return result{}
}

func (c *call) fileRequestTags() abi.TagList {
	var tags []uint32
	for _, option := range [...]struct {
		keyword string
		tag     uint32
	}{
		{"DRAWER", abi.ASLFR_InitialDrawer}, {"FILE", abi.ASLFR_InitialFile}, {"TITLE", abi.ASLFR_TitleText},
		{"PATTERN", abi.ASLFR_InitialPattern}, {"PATTERN", abi.ASLFR_DoPatterns},
		{"POSITIVE", abi.ASLFR_PositiveText}, {"NEGATIVE", abi.ASLFR_NegativeText}, {"PUBSCREEN", abi.ASLFR_PubScreenName},
		{"ACCEPTPATTERN", abi.ASLFR_AcceptPattern}, {"REJECTPATTERN", abi.ASLFR_RejectPattern},
		{"SAVEMODE", abi.ASLFR_DoSaveMode}, {"MULTISELECT", abi.ASLFR_DoMultiSelect},
		{"DRAWERSONLY", abi.ASLFR_DrawersOnly}, {"NOICONS", abi.ASLFR_RejectIcons},
	} {
		if !c.args.Has(option.keyword) {
			continue
		}
		value := c.args.String(option.keyword)
		if option.tag == abi.ASLFR_AcceptPattern || option.tag == abi.ASLFR_RejectPattern {
			value, _, _ = pattern.Tokenize(value, c.dos.PatternFlags(pattern.NoCase)) // a malformed one matches no name
		}
		tags = append(tags, option.tag, c.text(value)) // for a switch, any address is true
	}
	return abi.TagList(c.longs(append(tags, abi.TAG_DONE)...))
}
