// Package docs holds the manual, and tests that what it points to is there.
package docs

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	// repository compares names as the host does, so Linux is what finds a wrong case.
	repository = os.DirFS("..")

	fenced       = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	codeSpan     = regexp.MustCompile("`[^`\n]*`")
	heading      = regexp.MustCompile(`(?m)^#+ +(.*)`)
	punctuation  = regexp.MustCompile(`[^\pL\pN _-]`)
	linkTarget   = regexp.MustCompile(`\]\(([^)\s]+)`)
	internalPath = regexp.MustCompile(`\binternal(/[\w.-]*\w)+`)
)

// link is a relative link, with its file named from the top of the repository.
type link struct{ file, anchor string }

// readPages returns the text of each page by its name.
func readPages(t *testing.T) map[string]string {
	t.Helper()
	names := []string{"README.md", "CONTRIBUTING.md"}
	err := fs.WalkDir(repository, "docs", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".md" {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	pages := map[string]string{}
	for _, name := range names {
		text, err := fs.ReadFile(repository, name)
		if err != nil {
			t.Fatal(err)
		}
		pages[name] = string(text)
	}
	return pages
}

// links returns the relative links of a page, those to pictures included.
func links(page, text string) []link {
	prose := codeSpan.ReplaceAllString(fenced.ReplaceAllString(text, ""), "")
	var found []link
	for _, match := range linkTarget.FindAllStringSubmatch(prose, -1) {
		file, anchor, _ := strings.Cut(match[1], "#")
		switch {
		case strings.Contains(file, ":"): // a URL
		case file == "":
			found = append(found, link{page, anchor})
		default:
			found = append(found, link{path.Join(path.Dir(page), file), anchor})
		}
	}
	return found
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(text string) []string {
	var names []string
	uses := map[string]int{}
	for _, match := range heading.FindAllStringSubmatch(fenced.ReplaceAllString(text, ""), -1) {
		name := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")
		earlier := uses[name]
		uses[name]++
		if earlier > 0 {
			name = fmt.Sprintf("%s-%d", name, earlier)
		}
		names = append(names, name)
	}
	return names
}

func TestReadingAPage(t *testing.T) {
	const text = "# CON: and `--check`\n" +
		"[a](#up) ![b](../b.png) [`c`](c.md#d) [e](https://example.com) `f[0](g)`\n" +
		"```sh\n# comment [h](i)\n```\n" +
		"## Limits\n## Limits\n"
	wantLinks := []link{{"docs/x/a.md", "up"}, {"docs/b.png", ""}, {"docs/x/c.md", "d"}}
	if got := links("docs/x/a.md", text); !slices.Equal(got, wantLinks) {
		t.Errorf("the links are %q, want %q", got, wantLinks)
	}
	wantAnchors := []string{"con-and---check", "limits", "limits-1"}
	if got := anchors(text); !slices.Equal(got, wantAnchors) {
		t.Errorf("the anchors are %q, want %q", got, wantAnchors)
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	pages := readPages(t)
	for page, text := range pages {
		for _, to := range links(page, text) {
			if _, err := fs.Stat(repository, to.file); err != nil {
				t.Errorf("%s links to %s, which is not there", page, to.file)
			} else if to.anchor != "" && !slices.Contains(anchors(pages[to.file]), to.anchor) {
				t.Errorf("%s links to #%s, which is no heading of %s", page, to.anchor, to.file)
			}
		}
	}
}

func TestTheReadmeLeadsToEveryPage(t *testing.T) {
	unseen := readPages(t)
	var visit func(page string)
	visit = func(page string) {
		text := unseen[page]
		delete(unseen, page)
		for _, to := range links(page, text) {
			visit(to.file)
		}
	}
	visit("README.md")
	for _, page := range slices.Sorted(maps.Keys(unseen)) {
		t.Errorf("no links lead from README.md to %s", page)
	}
}

func TestNamedSourcesExist(t *testing.T) {
	for page, text := range readPages(t) {
		for _, name := range internalPath.FindAllString(text, -1) {
			if _, err := fs.Stat(repository, name); err != nil {
				t.Errorf("%s names %s, which is not there", page, name)
			}
		}
	}
}
