package system

// Display says where screens are shown, and what drives them.
type Display struct{}

type displayState struct{}

func (s *System) attachDisplay() error { return nil }
