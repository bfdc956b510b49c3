// Amigo runs 68k AmigaOS programs on a modern host.
package main

import (
	"os"

	"github.com/amigo-runtime/amigo/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args)) }
