package main

import (
	"path/filepath"
	"regexp"
	"strings"
)

// unqualified matches a name in a type, with the character before it.
var unqualified = regexp.MustCompile(`(^|[^.\w])(\w+)`)

// addSubpackages reads those packages in the folders of dir whose types receiver
// embeds, as if their declarations were pkg's own under qualified names.
func (pkg *source) addSubpackages(dir, receiver string) error {
	for _, typ := range pkg.embeds[receiver] {
		owner, _ := splitType(typ)
		name, _, qualified := strings.Cut(owner, ".")
		_, known := pkg.defined[owner]
		if !qualified || known || !strings.HasSuffix(pkg.imports[name], "/"+pkg.name+"/"+name) {
			continue
		}
		sub, err := readPackage(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		pkg.add(sub)
	}
	return nil
}

func (pkg *source) add(sub *source) {
	prefix := sub.name + "."
	for name, path := range sub.imports {
		if pkg.imports[name] == "" {
			pkg.imports[name] = path
		}
	}
	for name, typ := range sub.defined {
		pkg.defined[prefix+name] = sub.qualify(typ)
	}
	for name, types := range sub.embeds {
		pkg.embeds[prefix+name] = sub.qualifyAll(types)
	}
	for name, m := range sub.methods {
		m.params, m.results = sub.qualifyAll(m.params), sub.qualifyAll(m.results)
		pkg.methods[prefix+name] = m
	}
}

// qualify returns a type of pkg as another package writes it.
func (pkg *source) qualify(typ string) string {
	return unqualified.ReplaceAllStringFunc(typ, func(match string) string {
		parts := unqualified.FindStringSubmatch(match)
		if _, own := pkg.defined[parts[2]]; !own {
			return match
		}
		return parts[1] + pkg.name + "." + parts[2]
	})
}

func (pkg *source) qualifyAll(types []string) (qualified []string) {
	for _, typ := range types {
		qualified = append(qualified, pkg.qualify(typ))
	}
	return qualified
}
