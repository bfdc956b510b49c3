package printer_test

import (
	"bytes"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

func printTo(t *testing.T, name string) (string, guesttest.Result) {
	path := filepath.Join(t.TempDir(), name)
	return path, guesttest.Run(t, "testdata/print", func(c *system.Config) { c.Ports.Printer = path })
}

func TestText(t *testing.T) {
	path, r := printTo(t, "out.txt")
	got, _ := os.ReadFile(path)
	if want := "Title\nbold italic under\tred x2 (café)\nraw\nend\n"; string(got) != want || r.Code != 5 || r.Err != nil {
		t.Errorf("printed %q, want %q; %+v", got, want, r)
	}
}

func TestNoPrinter(t *testing.T) {
	r := guesttest.Run(t, "testdata/print")
	r.MustPass(t)
	if strings.Count(r.Stderr, "--printer") != 1 {
		t.Errorf("stderr is %q", r.Stderr)
	}
}

func TestPDF(t *testing.T) {
	path, r := printTo(t, "out.pdf")
	r.MustPass(t)
	text, err := exec.Command(testenv.Tool(t, "pdftotext"), path, "-").CombinedOutput()
	pages := strings.Split(string(text), "\f")
	if err != nil || len(pages) != 3 || !strings.Contains(pages[0], "(café)") || strings.TrimSpace(pages[1]) != "end" {
		t.Errorf("the text is %q, %v", text, err)
	}
	rendered, err := exec.Command(testenv.Tool(t, "pdftoppm"), "-png", "-r", "72", "-singlefile", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	page, err := png.Decode(bytes.NewReader(rendered))
	if err != nil {
		t.Fatal(err)
	}
	// The picture is 4 inches wide, in the middle, below three lines.
	for x, want := range map[int]color.RGBA{155: {255, 255, 255, 255}, 170: {51, 51, 51, 255}, 215: {255, 51, 51, 255}, 395: {51, 255, 255, 255}} {
		if got := color.RGBAModel.Convert(page.At(x, 245)); got != want {
			t.Errorf("at %d the colour is %v, want %v", x, got, want)
		}
	}
}
