package disktool

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/fastfs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Summary describes a disk. Its JSON form is a promise to users, as are the
// others in this package.
type Summary struct {
	Format  string          `json:"format"`
	Size    int64           `json:"size,omitempty"`
	Volumes []VolumeSummary `json:"volumes"`
}

// VolumeSummary describes a volume. Sizes are in bytes.
type VolumeSummary struct {
	Partition string `json:"partition,omitempty"`
	Bootable  bool   `json:"bootable,omitempty"`
	Offset    int64  `json:"offset"`
	Size      int64  `json:"size"`
	Type      string `json:"type,omitempty"`
	BlockSize int    `json:"block_size,omitempty"`
	Name      string `json:"name,omitempty"`
	Created   string `json:"created,omitempty"`
	Free      int64  `json:"free"`
	Error     string `json:"error,omitempty"` // why there is no volume
}

func formatDate(d vfs.Date) string { return d.In(time.UTC).Format("2006-01-02T15:04:05.00") }

// Info describes the disk.
func (d *Disk) Info() Summary {
	summary := Summary{Format: d.format, Volumes: []VolumeSummary{}}
	for _, v := range d.volumes {
		s := VolumeSummary{Partition: latin1.Decode(v.Name), Bootable: v.Bootable}
		if d.image != nil {
			summary.Size = d.image.Size()
			s.Offset, s.Size = v.Env.Extent()
			s.Type, s.BlockSize = diskimage.TypeName(v.Env.DosType), v.Env.BlockSize()
		}
		if err := s.fill(v); err != nil {
			s.Error = err.Error()
		}
		summary.Volumes = append(summary.Volumes, s)
	}
	return summary
}

func (s *VolumeSummary) fill(v *volume) error {
	if v.fs == nil {
		return v.absent
	}
	found, err := v.fs.Volume()
	if err != nil {
		return err
	}
	if _, builtIn := v.fs.(*fastfs.FS); builtIn { // whose flavour need not be the table's
		s.Type = diskimage.TypeName(found.DOSType)
	}
	s.Name, s.Created = latin1.Decode(found.Name), formatDate(found.Created)
	usage, err := v.fs.Usage()
	s.Free = (usage.Blocks - usage.Used) * int64(usage.BlockSize)
	if s.Size == 0 {
		s.Size = usage.Blocks * int64(usage.BlockSize)
	}
	return err
}

// Entry describes a file, directory or link.
type Entry struct {
	Path       string `json:"path"`
	Type       string `json:"type"` // file, dir, softlink or hardlink
	Size       int64  `json:"size"`
	Protection uint32 `json:"protection"`
	Flags      string `json:"flags"` // the protection bits, as List shows them
	Date       string `json:"date"`
	Comment    string `json:"comment,omitempty"`
	Target     string `json:"target,omitempty"`
}

// List describes what is in a directory, or a single file, in order of name.
func (d *Disk) List(path string, recursive bool) (iter.Seq[Entry], error) {
	o, err := d.find(path)
	if err != nil {
		return nil, err
	}
	return func(yield func(Entry) bool) {
		if o.Kind == vfs.KindDir {
			d.listDirectory(o, recursive, yield)
		} else {
			d.listEntry(o, yield)
		}
	}, nil
}

func (d *Disk) listDirectory(dir object, recursive bool, yield func(Entry) bool) bool {
	entries := d.entries(dir)
	slices.SortStableFunc(entries, func(a, b object) int { return strings.Compare(latin1.Fold(a.path), latin1.Fold(b.path)) })
	for _, o := range entries {
		if !d.listEntry(o, yield) || recursive && o.Kind == vfs.KindDir && !o.Link && !d.listDirectory(o, true, yield) {
			return false
		}
	}
	return true
}

func (d *Disk) listEntry(o object, yield func(Entry) bool) bool {
	info, err := o.fs.Stat(o.Key)
	e := Entry{
		Path: latin1.Decode(o.path), Type: "file", Size: info.Size, Protection: info.Protection,
		Flags: vfs.FormatProtection(info.Protection), Date: formatDate(info.Date), Comment: latin1.Decode(info.Comment),
	}
	switch {
	case err != nil:
	case o.Link:
		e.Type = "hardlink"
		e.Target, err = o.ownPath()
	case o.Kind == vfs.KindSoftLink:
		e.Type = "softlink"
		e.Target, err = o.fs.ReadLink(o.Key)
	case o.Kind == vfs.KindDir:
		e.Type = "dir"
	}
	if err != nil {
		d.problem(o.fail(err))
		return true
	}
	e.Target = latin1.Decode(e.Target)
	return yield(e)
}

// Cat writes a file's contents to out.
func (d *Disk) Cat(path string, out io.Writer) error {
	o, err := d.find(path)
	if err != nil {
		return err
	}
	return o.read(out)
}

func (o object) read(out io.Writer) error {
	if o.Kind != vfs.KindFile {
		return o.fail(errors.New("it is not a file"))
	}
	file, err := o.fs.Open(o.Key)
	if err != nil {
		return o.fail(err)
	}
	size, err := file.Size()
	if err == nil {
		_, err = io.Copy(out, io.NewSectionReader(file, 0, size))
	}
	return o.fail(errors.Join(err, file.Close()))
}

// Check reads all of the disk, and tells Options.Problem what is damaged. It
// returns notes on what is amiss but harmless; with Options.Write it puts right
// those that can be.
func (d *Disk) Check() (notes []string) {
	for _, v := range d.volumes {
		root, err := v.root()
		if err != nil {
			d.problem(err)
			continue
		}
		if fs, builtIn := v.fs.(*fastfs.FS); builtIn {
			notes = append(notes, d.validate(v, fs)...)
		}
		d.walk(root, func(o object, _ vfs.Info) {
			if o.Kind == vfs.KindFile && !o.Link {
				d.problem(v.label(o.read(io.Discard)))
			}
		})
	}
	return notes
}

func (d *Disk) validate(v *volume, fs *fastfs.FS) (notes []string) {
	raw, err := fs.Raw()
	if err != nil {
		d.problem(v.label(err))
		return nil
	}
	report := raw.Check() // its damage has been reported
	for _, note := range report.Notes {
		notes = append(notes, v.label(errors.New(note)).Error())
	}
	if d.options.Write && len(report.Damage) == 0 {
		d.problem(v.label(raw.Repair()))
	}
	return notes
}
