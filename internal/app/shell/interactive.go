package shell

import (
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/handler/conhandler"
)

// converse prompts for commands until the input ends or EndShell is given.
func (s *session) converse() {
	s.cli.Interactive.Set(abi.DOSTRUE)
	s.cli.Background.Set(abi.DOSFALSE)
	s.cli.FailLevel.Set(defaultFailLevel)
	for !s.ending {
		line, ok := s.readCommand()
		if !ok {
			s.write(s.dos.Output(), "\n")
			return
		}
		if strings.TrimSpace(line) != "" {
			_ = s.dos.AddHistory(line) // programs can ask for it; the console keeps its own
		}
		s.dos.CheckSignal(breakSignals)
		s.runLine(line)
	}
}

// prompt returns cli_Prompt with its codes, variables and back-ticks filled in.
func (s *session) prompt() string {
	space := s.dos.Mem
	format := strings.NewReplacer(
		"%%", "%",
		"%N", strconv.Itoa(int(s.number())), "%n", strconv.Itoa(int(s.number())),
		"%R", strconv.Itoa(int(s.cli.ReturnCode.Get())), "%r", strconv.Itoa(int(s.cli.ReturnCode.Get())),
		"%S", syntax.Protect(space.BText(&s.cli.SetName)), "%s", syntax.Protect(space.BText(&s.cli.SetName)),
	).Replace(space.BText(&s.cli.Prompt))
	if prompt, err := syntax.Expand(format, s); err == nil {
		return prompt
	}
	return format
}

// readCommand prompts for a line, and answers Tab while the user edits it.
func (s *session) readCommand() (line string, ok bool) {
	const csi = 0x9b
	input, prompt := s.cli.StandardInput.Get(), s.prompt()
	s.write(s.dos.Output(), prompt)
	// Other consoles, such as KingCON, take a mode that they do not know for raw.
	if !s.enabled("simpleshell") && s.dos.IsBuiltIn(s.dos.FilePort(input)) && s.dos.SetMode(input, conhandler.ModeCompleting) == nil {
		defer func() { _ = s.dos.SetMode(input, 0) }()
	}
	stream := s.dos.Stream(input)
	for {
		first, err := stream.ReadByte()
		if err != nil || stream.UnreadByte() != nil {
			return "", false
		}
		if first != csi {
			line, err := s.readLine()
			return line, err == nil
		}
		report := make([]byte, 4096)
		n, _ := stream.Read(report)
		if line, cursor, ok := conhandler.ParseTabReport(report[:n]); ok {
			s.complete(line[:cursor], prompt)
		}
	}
}
