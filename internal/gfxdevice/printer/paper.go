package printer

import (
	"bufio"
	"io"
	"slices"

	"github.com/amigo-runtime/amigo/internal/format/pdf"
)

// Lengths are in points, of which an inch has 72.
const (
	inch                    = 72.0
	leftEdge, topEdge       = inch / 4, inch / 2
	printWidth, printHeight = 8 * inch, 10 * inch
	typeSize                = 12.0
	slack                   = 0.01 // for sums of fractions

	// mostObjects bounds the memory that a PDF takes.
	mostObjects = 1 << 20
)

// style is how characters look.
type style struct {
	bold, heavy, italic, underline bool
	elite, condensed, enlarged     bool
	script                         int // 1 above the line, -1 below it
	ink, background                int // as in ANSI; a background of 0 is none
}

// Paper is the printer itself: it lays out text and pictures as a PDF, or keeps
// just the text.
type Paper struct {
	document *pdf.Writer // or
	plain    *bufio.Writer
	parser

	style
	x, y                     float64 // of the top left of the next character
	spacing                  float64
	left, right, top, bottom float64
	formLength               float64
	tabs, verticalTabs       []float64
	run                      []byte // characters that end at x, and are not drawn yet
}

// NewPDF returns paper that becomes a PDF.
func NewPDF(out io.Writer) *Paper {
	p := &Paper{document: pdf.NewWriter(out)}
	p.reset()
	return p
}

// NewText returns paper that becomes UTF-8 text.
func NewText(out io.Writer) *Paper {
	p := &Paper{plain: bufio.NewWriter(out)}
	p.reset()
	return p
}

// Close writes what is left, and reports any error in writing.
func (p *Paper) Close() error {
	if p.plain != nil {
		return p.plain.Flush()
	}
	p.flush()
	return p.document.Close()
}

func (p *Paper) usedUp() bool { return p.document != nil && p.document.Objects() > mostObjects }

func (p *Paper) reset() {
	p.flush()
	p.style, p.spacing, p.formLength = style{}, inch/6, printHeight
	p.clearMargins()
	p.defaultTabs()
}

func (p *Paper) clearMargins() { p.left, p.right, p.top, p.bottom = 0, printWidth, 0, p.formLength }

func (p *Paper) defaultTabs() {
	p.tabs, p.verticalTabs = nil, nil
	for x := 8 * p.advance(); x < printWidth; x += 8 * p.advance() {
		p.tabs = append(p.tabs, x)
	}
}

func (p *Paper) advance() float64 {
	width := inch / 10
	if p.condensed {
		width = inch / 17
	} else if p.elite {
		width = inch / 12
	}
	if p.enlarged {
		return 2 * width
	}
	return width
}

// put prints a character, or obeys a control character.
func (p *Paper) put(c byte) {
	printable := ' ' <= c && c < 0x7f || c >= 0xa0
	if p.plain != nil {
		if printable || '\b' <= c && c <= '\r' {
			_, _ = p.plain.WriteRune(rune(c)) // Close reports the error
		}
		return
	}
	if printable {
		if p.x+p.advance() > p.right+slack {
			p.put('\n')
		}
		p.run, p.x = append(p.run, c), p.x+p.advance()
		return
	}
	p.flush()
	switch c {
	case '\b':
		p.x = max(p.x-p.advance(), p.left)
	case '\t':
		p.x = nextStop(p.tabs, p.x, p.x)
	case '\n':
		p.x = p.left
		p.feed(p.spacing)
	case '\v':
		p.feed(nextStop(p.verticalTabs, p.y, p.y+p.spacing) - p.y)
	case '\f':
		p.x = p.left
		p.eject()
	case '\r':
		p.x = p.left
	}
}

func nextStop(stops []float64, from, otherwise float64) float64 {
	if i := slices.IndexFunc(stops, func(stop float64) bool { return stop > from+slack }); i >= 0 {
		return stops[i]
	}
	return otherwise
}

// feed moves down. The page ends only when something does not fit on it, so that
// a form feed after a full page makes no blank one.
func (p *Paper) feed(distance float64) {
	if distance > 0 {
		p.makeRoom(p.spacing)
	}
	p.y = max(p.y+distance, 0)
}

func (p *Paper) makeRoom(height float64) {
	if p.y+height > p.bottom+slack && p.y > p.top {
		p.eject()
	}
}

func (p *Paper) eject() {
	if p.document != nil {
		p.document.EndPage()
	}
	p.y = p.top
}

// endJob leaves the next job a new page.
func (p *Paper) endJob() {
	p.parser = parser{}
	p.reset()
	if p.plain != nil {
		_ = p.plain.Flush() // Close reports the error
	} else if !p.document.Blank() {
		p.eject()
	}
	p.x, p.y = 0, 0
}

func ansiColor(n int) pdf.Color {
	return pdf.Color{uint8(n & 1 * 255), uint8(n >> 1 & 1 * 255), uint8(n >> 2 & 1 * 255)}
}

// flush draws the run. It comes before any change of style or position.
func (p *Paper) flush() {
	if len(p.run) == 0 {
		return
	}
	p.makeRoom(p.spacing)
	font := pdf.Font{Size: typeSize, Advance: p.advance(), Bold: p.bold || p.heavy, Italic: p.italic, Color: ansiColor(p.ink)}
	width := float64(len(p.run)) * font.Advance
	x, baseline := leftEdge+p.x-width, topEdge+p.y+0.75*typeSize
	if p.background != 0 {
		p.document.Fill(x, topEdge+p.y, width, p.spacing, ansiColor(p.background))
	}
	if p.underline {
		p.document.Fill(x, baseline+1.5, width, 0.6, font.Color)
	}
	if p.script != 0 {
		font.Size, baseline = typeSize*2/3, baseline-3*float64(p.script)
	}
	p.document.Text(x, baseline, font, p.run)
	p.run = p.run[:0]
}

// picture prints RGB pixels at the given size, from the current line down.
func (p *Paper) picture(pixels []byte, columns int, width, height float64, center bool) {
	p.flush()
	p.makeRoom(height)
	x := 0.0
	if center {
		x = (printWidth - width) / 2
	}
	p.document.Image(leftEdge+x, topEdge+p.y, width, height, pixels, columns)
	p.x, p.y = p.left, p.y+height
}
