// Package pdf writes PDF files of Courier text, rectangles and pictures. It
// holds little in memory, however long the document is.
package pdf

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
)

// The size of a page, US Letter, in points. Positions count from the top left.
const Width, Height = 612, 792

// The objects whose numbers are fixed.
const (
	catalog = 1 + iota
	pageTree
	firstFont
	firstFree = firstFont + 4
)

const longestContent = 64 << 10

// Color is red, green and blue.
type Color [3]uint8

// Font is a way to draw characters, Size points high and Advance apart.
type Font struct {
	Size, Advance float64
	Bold, Italic  bool
	Color         Color
}

// A Writer writes one document. Close reports any error.
type Writer struct {
	out     *bufio.Writer
	size    int
	offsets []int // by object number
	pages   []int
	packer  *zlib.Writer

	content         bytes.Buffer
	streams, images []int // of the current page
}

// NewWriter begins a document.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: bufio.NewWriter(out), offsets: make([]int, firstFree)}
	w.printf("%%PDF-1.4\n%%\xe2\xe3\xcf\xd3\n")
	for i, style := range [...]string{"", "-Bold", "-Oblique", "-BoldOblique"} {
		w.define(firstFont+i, "<</Type/Font/Subtype/Type1/BaseFont/Courier%s/Encoding/WinAnsiEncoding>>", style)
	}
	return w
}

func (w *Writer) printf(format string, args ...any) {
	n, _ := fmt.Fprintf(w.out, format, args...) // out keeps the error for Flush
	w.size += n
}

func (w *Writer) define(object int, format string, args ...any) {
	w.offsets[object] = w.size
	w.printf("%d 0 obj\n%s\nendobj\n", object, fmt.Sprintf(format, args...))
}

func (w *Writer) add(format string, args ...any) int {
	w.offsets = append(w.offsets, 0)
	w.define(len(w.offsets)-1, format, args...)
	return len(w.offsets) - 1
}

func (w *Writer) addStream(entries string, data []byte) int {
	var packed bytes.Buffer
	if w.packer == nil {
		w.packer = zlib.NewWriter(nil)
	}
	w.packer.Reset(&packed)
	_, _ = w.packer.Write(data) // a buffer takes everything
	_ = w.packer.Close()
	return w.add("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

func (w *Writer) draw(format string, args ...any) {
	if w.content.Len() > longestContent {
		w.endContent()
	}
	fmt.Fprintf(&w.content, format, args...)
}

func (w *Writer) endContent() {
	w.streams = append(w.streams, w.addStream("", w.content.Bytes()))
	w.content.Reset()
}

func (c Color) operator() string {
	return fmt.Sprintf("%.3f %.3f %.3f rg", float64(c[0])/255, float64(c[1])/255, float64(c[2])/255)
}

// Text draws Latin-1 text on the baseline y.
func (w *Writer) Text(x, y float64, font Font, text []byte) {
	const courierAdvance = 0.6
	face := 0
	if font.Bold {
		face++
	}
	if font.Italic {
		face += 2
	}
	w.draw("BT %s /F%d %.2f Tf %.2f Tz %.2f %.2f Td <%x> Tj ET\n",
		font.Color.operator(), face, font.Size, 100*font.Advance/(courierAdvance*font.Size), x, Height-y, text)
}

// Fill draws a rectangle.
func (w *Writer) Fill(x, y, width, height float64, c Color) {
	w.draw("%s %.2f %.2f %.2f %.2f re f\n", c.operator(), x, Height-y-height, width, height)
}

// Image stretches rows of RGB pixels, each of so many columns, over a rectangle.
func (w *Writer) Image(x, y, width, height float64, pixels []byte, columns int) {
	const entries = "/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceRGB/BitsPerComponent 8"
	image := w.addStream(fmt.Sprintf(entries, columns, len(pixels)/3/columns), pixels)
	w.images = append(w.images, image)
	w.draw("q %.2f 0 0 %.2f %.2f %.2f cm /I%d Do Q\n", width, height, x, Height-y-height, image)
}

// Blank reports whether nothing is drawn on the current page.
func (w *Writer) Blank() bool { return w.content.Len() == 0 }

func list(format string, objects []int) (text []byte) {
	for _, object := range objects {
		text = fmt.Appendf(text, format, object)
	}
	return text
}

// EndPage ends the current page, even a blank one.
func (w *Writer) EndPage() {
	var contents []byte // PDF forbids an empty array, so a blank page has none
	if !w.Blank() {
		w.endContent()
		contents = fmt.Appendf(nil, "/Contents[%s]", list("%d 0 R ", w.streams))
	}
	w.pages = append(w.pages, w.add(
		"<</Type/Page/Parent %d 0 R%s/Resources<</Font<</F0 %d 0 R/F1 %d 0 R/F2 %d 0 R/F3 %d 0 R>>/XObject<<%s>>>>>>",
		pageTree, contents, firstFont, firstFont+1, firstFont+2, firstFont+3, list("/I%d %[1]d 0 R", w.images)))
	w.streams, w.images = nil, nil
}

// Objects returns how many objects there are, which is what memory grows with.
func (w *Writer) Objects() int { return len(w.offsets) }

// Close ends the document, which has at least one page.
func (w *Writer) Close() error {
	if !w.Blank() || len(w.pages) == 0 {
		w.EndPage()
	}
	w.define(pageTree, "<</Type/Pages/MediaBox[0 0 %d %d]/Count %d/Kids[%s]>>", Width, Height, len(w.pages), list("%d 0 R ", w.pages))
	w.define(catalog, "<</Type/Catalog/Pages %d 0 R>>", pageTree)
	table := w.size
	w.printf("xref\n0 %d\n0000000000 65535 f \n%s", len(w.offsets), list("%010d 00000 n \n", w.offsets[1:]))
	w.printf("trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n", len(w.offsets), catalog, table)
	return w.out.Flush()
}
