package pdf_test

import (
	"bytes"
	"os/exec"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/pdf"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

func TestBlankPageHasNoContents(t *testing.T) {
	var file bytes.Buffer
	w := pdf.NewWriter(&file)
	w.EndPage()
	w.Text(72, 72, pdf.Font{Size: 12, Advance: 7.2}, []byte("second"))
	w.EndPage()
	w.EndPage()
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	if got := bytes.Count(file.Bytes(), []byte("/Contents")); got != 1 {
		t.Errorf("%d pages have contents", got)
	}
	reader := exec.Command(testenv.Tool(t, "pdftotext"), "-", "-")
	reader.Stdin = &file
	text, err := reader.CombinedOutput()
	if err != nil || string(bytes.ReplaceAll(text, []byte("\n"), nil)) != "\fsecond\f\f" {
		t.Errorf("poppler reads %q, %v", text, err)
	}
}
