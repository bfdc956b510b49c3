package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/amigo-runtime/amigo/internal/cc"
)

// kernels times each kernel natively, under qemu-m68k and under amigo.
func (b *bench) kernels(ctx context.Context) error {
	fmt.Printf("%-10s%10s%10s%10s%10s%10s\n", "kernel", "native s", "qemu s", "amigo s", "/ native", "/ qemu")
	var toNative, toQemu []float64
	for _, source := range sources("kernels") {
		commands, err := b.buildKernel(ctx, source)
		if err != nil {
			return err
		}
		best, err := race(ctx, b.dir, b.runs, commands...)
		if err != nil {
			return err
		}
		native, qemu, ours := best[0].Seconds(), best[1].Seconds(), best[2].Seconds()
		toNative, toQemu = append(toNative, ours/native), append(toQemu, ours/qemu)
		fmt.Printf("%-10s%10.3f%10.3f%10.3f%10.2f%10.2f\n", stem(source), native, qemu, ours, ours/native, ours/qemu)
	}
	fmt.Printf("%-40s%10.2f%10.2f\n", "geometric mean", geometricMean(toNative), geometricMean(toQemu))
	return nil
}

// buildKernel returns the three commands that run it.
func (b *bench) buildKernel(ctx context.Context, source string) ([][]string, error) {
	name, args := stem(source), kernelArgs(source)
	native, err := b.build(ctx, b.dir, name+"-host", []string{"gcc"}, args...)
	if err != nil {
		return nil, err
	}
	linux, err := b.build(ctx, b.dir, name+"-m68k", []string{cc.Compiler, "-m68020", "-static"}, args...)
	if err != nil {
		return nil, fmt.Errorf("%w(its C library is Debian's libc6-dev-m68k-cross)", err)
	}
	commands := [][]string{{native}, {"qemu-m68k", "-cpu", "m68040", linux}, b.underAmigo(name)}
	return commands, b.buildForAmiga(ctx, name, args...)
}

func (b *bench) underAmigo(name string) []string { return slices.Concat(b.amigo, []string{name}) }

// floor is the least that a Go program can do, and prints what the system's programs do.
const floor = `package main

import "os"

func main() { os.Stdout.WriteString("ok\n") }
`

// system times start-up and system calls.
func (b *bench) system(ctx context.Context) error {
	if err := os.WriteFile(filepath.Join(b.dir, "floor.go"), []byte(floor), 0o666); err != nil {
		return err
	}
	least, err := b.build(ctx, ".", "floor", []string{"go", "build"}, filepath.Join(b.dir, "floor.go"))
	if err != nil {
		return err
	}
	fmt.Printf("%-10s%10s%34s\n", "program", "ms", "/ a Go program that only prints")
	for _, source := range sources("system") {
		name := stem(source)
		if err := b.buildForAmiga(ctx, name, source); err != nil {
			return err
		}
		best, err := race(ctx, b.dir, b.runs, []string{least}, b.underAmigo(name))
		if err != nil {
			return err
		}
		fmt.Printf("%-10s%10.1f%34.2f\n", name, best[1].Seconds()*1000, best[1].Seconds()/best[0].Seconds())
	}
	return nil
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}
