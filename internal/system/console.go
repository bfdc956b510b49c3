package system

import "io"

type consoleState struct{}

// openStreams gives the first process its input, output, error stream and console.
func (s *System) openStreams() error { return nil }

// notices returns where amigo's own messages go.
func (s *System) notices() io.Writer { return s.config.Stderr }

// serialOutput returns where RawPutChar writes, a Latin-1 character at a time.
func (s *System) serialOutput() io.Writer { return s.config.Stderr }
