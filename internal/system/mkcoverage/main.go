// Mkcoverage rewrites the table of modules at the end of the page that it is given.
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"

	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/system"
)

const marker = "<!-- The rest is written by go generate. -->\n"

func main() {
	page, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	page, _, _ = bytes.Cut(page, []byte(marker))
	page = append(page, marker+"\n| Module | Done | Partial | Missing |\n|---|--:|--:|--:|\n"...)

	var modules []string
	var partial []byte
	counts := map[string][glue.Done + 1]int{}
	for _, f := range system.Features() {
		count, seen := counts[f.Module]
		if !seen {
			modules = append(modules, f.Module)
		}
		count[f.Status]++
		counts[f.Module] = count
		if f.Status == glue.Partial {
			partial = fmt.Appendf(partial, "| %s/%s | %s |\n", f.Module, f.Name, f.Note)
		}
	}
	for _, module := range modules {
		count := counts[module]
		page = fmt.Appendf(page, "| %s | %d | %d | %d |\n", module, count[glue.Done], count[glue.Partial], count[glue.Missing])
	}
	page = fmt.Appendf(page, "\n| Partial | Why |\n|---|---|\n%s", partial)
	if err := os.WriteFile(os.Args[1], page, 0o666); err != nil {
		log.Fatal(err)
	}
}
