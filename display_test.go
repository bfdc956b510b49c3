package amigo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/amigo-runtime/amigo"
)

// This looks at a program's picture, and then clicks to end it.
func ExampleDisplay() {
	cmd := amigo.Command(context.Background(), "examples/sunset/sunset")
	cmd.Machine.VirtualClock = true
	cmd.Display.Drive = func(m *amigo.Monitor) error {
		if err := m.Do(`wait text "Copper sky"`); err != nil {
			return err
		}
		fmt.Println(m.Screenshot().Bounds())
		return m.Do("click 320 200")
	}
	if err := cmd.Run(); err != nil {
		log.Fatal(err)
	}
	// Output: (0,0)-(640,512)
}
