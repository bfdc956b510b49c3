// Bench times amigo beside other ways of doing the same work, as
// docs/internals/performance.md describes.
//
//	go run ./internal/bench [-runs N] [-amigo BINARY] kernels|system [OPTION...]
//
// The options are for `amigo run`. Without -amigo it builds the amigo of this
// module. Both suites need Debian's gcc-m68k-linux-gnu; kernels also needs gcc,
// libc6-dev-m68k-cross and qemu-user.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
)

const usage = "usage: bench [-runs N] [-amigo BINARY] kernels|system [OPTION OF AMIGO RUN...]"

func main() {
	runs := flag.Int("runs", 3, "take the best of `N` runs")
	amigo := flag.String("amigo", "", "time this `BINARY`, and build none")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, *amigo, *runs, flag.Args())
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, amigo string, runs int, args []string) error {
	suites := map[string]func(*bench, context.Context) error{"kernels": (*bench).kernels, "system": (*bench).system}
	if len(args) == 0 || suites[args[0]] == nil || runs < 1 {
		return errors.New(usage)
	}
	dir, err := os.MkdirTemp("", "amigo-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b, err := newBench(ctx, dir)
	if err != nil {
		return err
	}
	amigo, err = b.findAmigo(ctx, amigo)
	if err != nil {
		return err
	}
	b.runs, b.amigo = runs, append([]string{amigo, "run"}, args[1:]...)
	return suites[args[0]](b, ctx)
}
