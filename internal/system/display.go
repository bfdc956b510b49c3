package system

// Display says where screens are shown, and what drives them.
type Display struct {
	Browser bool
}

type displayState struct{}

// attended reports whether anyone can answer a requester.
func (s *System) attended() bool { return s.config.Display.Browser }

func (s *System) attachDisplay() error { return nil }
