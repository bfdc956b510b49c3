package system

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/script"
)

// Display says where screens are shown, and what drives them.
type Display struct {
	// Browser, if not nil, is given the address of a page with the picture when
	// there first is one.
	Browser func(address string)
	// Drive, if not nil, gives the machine its input. An error ends the run.
	Drive func(*script.Driver) error
}

type displayState struct {
	graphicsHooks graphics.Hooks // set while the machine is being built
	driver        *script.Driver
	pageState
}

// attended reports whether anyone can answer a requester.
func (s *System) attended() bool {
	return s.config.Display.Browser != nil || s.config.Display.Drive != nil
}

func (s *System) attachDisplay() error {
	s.graphicsHooks.OnShow = s.followPicture
	if drive := s.config.Display.Drive; drive != nil {
		s.driver = script.Start(s.Exec, &s.graphicsHooks, s.saveFile, drive)
		s.onClose(func() error {
			_ = s.driver.Finish() // displayOutcome has reported it, if the machine ever ran
			return nil
		})
	}
	return nil
}

// displayOutcome adds the driver's part to how the machine stopped.
func (s *System) displayOutcome(err error) error {
	if s.driver == nil {
		return err
	}
	failure := s.driver.Finish()
	if deadlock, ok := errors.AsType[*exec.Deadlock](err); ok {
		deadlock.Waits = append(deadlock.Waits, s.driver.Outlived()...)
	} else if aborted, ok := errors.AsType[*exec.Aborted](err); ok && errors.Is(err, context.DeadlineExceeded) {
		aborted.Tasks = append(aborted.Tasks, s.driver.Outlived()...)
	}
	switch {
	case errors.Is(err, script.ErrQuit):
		s.code = 0
		return nil
	case failure == nil || errors.Is(failure, script.ErrQuit) || err != nil:
		return err
	case s.code != 0 && errors.Is(failure, script.ErrEnded):
		return errors.Join(failure, s.earlyEnd())
	}
	return failure
}

// earlyEnd says what there is to know about a program that left its script behind.
func (s *System) earlyEnd() error {
	return errors.New(strings.Join(append([]string{fmt.Sprint("its return code was ", s.code)}, s.Hints()...), "\n"))
}
