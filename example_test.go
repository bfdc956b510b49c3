package amigo_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"testing/fstest"
	"time"

	"github.com/amigo-runtime/amigo"
)

func ExampleCommand() {
	out, err := amigo.Command(context.Background(), "Eval", "6*7").Output()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", out)
	// Output: 42
}

// Any fs.FS can be a volume, and the Shell can stand in for a program.
func ExampleVolume() {
	cmd := amigo.Command(context.Background(), "")
	cmd.Shell.Command = "Sort Data:chips RAM:sorted\nType RAM:sorted"
	cmd.Volumes = []amigo.Volume{{Name: "Data", FS: fstest.MapFS{"chips": {Data: []byte("Paula\nAgnus\nDenise\n")}}}}
	cmd.Stdout = os.Stdout
	if err := cmd.Run(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Agnus
	// Denise
	// Paula
}

// The error's type tells how a run went wrong.
func ExampleCmd_Run() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	err := amigo.Command(ctx, "internal/exec/testdata/cases/fail", "divide").Run()
	if crash, ok := errors.AsType[*amigo.CrashError](err); ok {
		fmt.Println("crashed:", crash.Reason)
	} else if exit, ok := errors.AsType[*amigo.ExitError](err); ok {
		fmt.Println("return code", exit.Code)
	} else if errors.Is(err, context.DeadlineExceeded) {
		fmt.Println("timed out")
	}
	// Output: crashed: division by zero
}
