package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// race returns each command's best time by the clock, for the whole process. They
// take turns, so that a busy spell hits all alike, and must all print the same.
func race(ctx context.Context, dir string, runs int, commands ...[]string) ([]time.Duration, error) {
	best := make([]time.Duration, len(commands))
	var want []byte
	for round := range runs {
		for i, command := range commands {
			cmd := exec.CommandContext(ctx, command[0], command[1:]...)
			cmd.Dir, cmd.Stderr = dir, os.Stderr
			start := time.Now()
			printed, err := cmd.Output()
			took := time.Since(start)
			if round == 0 && i == 0 {
				want = printed
			}
			if err != nil {
				return nil, fmt.Errorf("%v: %w", cmd, err)
			}
			if !bytes.Equal(printed, want) {
				return nil, fmt.Errorf("%v printed %q, but %s printed %q", cmd, printed, commands[0][0], want)
			}
			if round == 0 || took < best[i] {
				best[i] = took
			}
		}
	}
	return best, nil
}
