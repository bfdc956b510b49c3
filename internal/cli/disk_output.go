package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"os"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"golang.org/x/term"

	"github.com/amigo-runtime/amigo/internal/cli/disktool"
	"github.com/amigo-runtime/amigo/internal/host/terminal"
)

// printable keeps the control characters of a name from the terminal.
func printable(text string) string { return terminal.Plain(text, "") }

// A jsonEscaper escapes the control characters from U+0080 to U+009F, which JSON
// allows as they are and terminals obey.
type jsonEscaper struct {
	out  io.Writer
	lead bool // the last byte was the first of such a character's, and is held back
}

func (e *jsonEscaper) Write(text []byte) (int, error) {
	const lead = 0xc2
	escaped := make([]byte, 0, len(text))
	for _, c := range text {
		switch {
		case e.lead && c < 0xa0:
			escaped = fmt.Appendf(escaped, `\u%04x`, c)
		case e.lead:
			escaped = append(escaped, lead, c)
		case c != lead:
			escaped = append(escaped, c)
		}
		e.lead = c == lead
	}
	if _, err := e.out.Write(escaped); err != nil {
		return 0, err
	}
	return len(text), nil
}

func shortSize(bytes int64) string {
	const figures = 10000
	value, units := float64(bytes)/1024, "KMGT"
	for ; value >= figures && len(units) > 1; units = units[1:] {
		value /= 1024
	}
	return fmt.Sprintf("%.0f%c", value, units[0])
}

// shortDate leaves out the T and the fraction of a second.
func shortDate(date string) string {
	date, _, _ = strings.Cut(strings.Replace(date, "T", " ", 1), ".")
	return date
}

func printDiskSummary(out io.Writer, s disktool.Summary) {
	fmt.Fprintln(out, "Format:", s.Format)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Partition\tType\tSize\tFree\tCreated\tVolume")
	for _, v := range s.Volumes {
		free, name := shortSize(v.Free), v.Name
		if v.Error != "" {
			free, name = "-", "("+v.Error+")"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n", printable(cmp.Or(v.Partition, "-")), cmp.Or(v.Type, "-"),
			shortSize(v.Size), free, cmp.Or(shortDate(v.Created), "-"), printable(name))
	}
	table.Flush()
}

// printJSONArray writes what an indenting encoder would, but holds one entry at a time.
func printJSONArray(out io.Writer, entries iter.Seq[disktool.Entry]) error {
	before, end := "[", "[]\n"
	for e := range entries {
		text, err := json.MarshalIndent(e, "  ", "  ")
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(out, "%s\n  %s", before, text); err != nil {
			return err
		}
		before, end = ",", "\n]\n"
	}
	_, err := io.WriteString(out, end)
	return err
}

func printDiskEntries(out io.Writer, entries iter.Seq[disktool.Entry]) {
	for e := range entries {
		size, name := strconv.FormatInt(e.Size, 10), e.Path
		switch e.Type {
		case "dir":
			size, name = "dir", name+"/"
		case "softlink":
			size, name = "link", name+" -> "+e.Target
		case "hardlink":
			size, name = "link", name+" => "+e.Target
		}
		if e.Comment != "" {
			name += "  : " + e.Comment
		}
		fmt.Fprintf(out, "%s %10s  %s  %s\n", e.Flags, size, shortDate(e.Date), printable(name))
	}
}

// A progressMeter shows on standard error how far a copy is, once it has taken
// long enough for anyone to wonder.
type progressMeter struct {
	out      io.Writer // standard error
	always   bool
	terminal bool
	next     time.Time
	width    int // of the line that is showing
}

// start returns what to call with the progress, or nil if nobody would see it.
func (m *progressMeter) start() func(done, all disktool.Totals) {
	m.terminal = term.IsTerminal(int(os.Stderr.Fd()))
	if !m.terminal && !m.always {
		return nil
	}
	if !m.always {
		m.next = time.Now().Add(500 * time.Millisecond)
	}
	return m.show
}

func (m *progressMeter) show(done, all disktool.Totals) {
	now := time.Now()
	if now.Before(m.next) {
		return
	}
	line := fmt.Sprintf("%3d%%  %s of %s, %d of %d files", done.Bytes*100/max(all.Bytes, done.Bytes, 1),
		shortSize(done.Bytes), shortSize(all.Bytes), done.Files, all.Files)
	if !m.terminal {
		fmt.Fprintln(m.out, line)
		m.next = now.Add(time.Second)
		return
	}
	m.next, m.width = now.Add(100*time.Millisecond), max(m.width, len(line))
	fmt.Fprintf(m.out, "\r%-*s", m.width, line)
}

func (m *progressMeter) clear() {
	if m.width > 0 {
		fmt.Fprintf(m.out, "\r%*s\r", m.width, "")
		m.width = 0
	}
}
