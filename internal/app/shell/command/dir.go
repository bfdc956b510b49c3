package command

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
)

// A dirLister is one run of Dir.
type dirLister struct {
	*call
	all, dirs, files, interactive bool
}

// errQuit is how an interactive Dir is told to stop.
var errQuit = errors.New("quit")

func (c *call) dir() result {
	options := strings.ToUpper(c.args.String("OPT"))
	on := func(keyword string) bool { return c.args.Bool(keyword) || strings.Contains(options, keyword[:1]) }
	d := dirLister{call: c, all: on("ALL"), dirs: on("DIRS"), files: on("FILES"), interactive: on("INTER")}
	if !d.dirs && !d.files {
		d.dirs, d.files = true, true
	}
	name := c.args.String("DIR")
	objects, err := c.match(name)
	if err == nil && len(objects) == 1 && objects[0].isDir() && !c.isWild(name) {
		objects, err = c.children(object{path: name})
	}
	if err != nil {
		return c.failWith(abi.RETURN_FAIL, err, "Could not get information for %s", name)
	}
	if err := d.show(objects, 0); !errors.Is(err, errQuit) {
		return c.fail(err)
	}
	return result{}
}

// show lists directories, each followed by its contents if they are wanted,
// and then files in two sorted columns.
func (d *dirLister) show(objects []object, level int) error {
	margin := indent(5 * level)
	sortByName(objects, func(o object) string { return o.Name })
	var files []object
	for _, o := range objects {
		var err error
		switch {
		case !o.isDir() && d.files:
			files = append(files, o)
		case !o.isDir():
		case d.interactive && d.dirs:
			err = d.offer(o, margin+"     "+o.Name+" (dir)", level)
		default:
			if d.dirs {
				d.print(margin + "     " + o.Name + " (dir)\n")
			}
			if d.all && o.enterable() {
				err = d.enter(o, level)
			}
		}
		if err != nil {
			return endOfLevel(err)
		}
	}
	if d.interactive {
		for _, o := range files {
			if err := d.offer(o, margin+"  "+o.Name, level); err != nil {
				return endOfLevel(err)
			}
		}
		return nil
	}
	for pair := range slices.Chunk(files, 2) {
		d.print(margin + "  " + pad(pair[0].Name, -32) + " ")
		if len(pair) == 2 {
			d.print(pair[1].Name)
		}
		d.print("\n")
	}
	return nil
}

// endOfLevel swallows the error by which BACK leaves a directory.
func endOfLevel(err error) error {
	if errors.Is(err, dos.ErrNoMoreEntries) {
		return nil
	}
	return err
}

func (d *dirLister) enter(o object, level int) error {
	objects, err := d.children(o)
	if err != nil {
		return err
	}
	return d.show(objects, level+1)
}

// offer asks the user what to do with o.
func (d *dirLister) offer(o object, label string, level int) error {
	for {
		answer, ok := d.ask(label + " ? ")
		word, command, _ := strings.Cut(strings.TrimSpace(answer), " ")
		word = strings.ToUpper(word)
		switch {
		case !ok, word == "Q", word == "QUIT":
			return errQuit
		case word == "":
			return nil
		case word == "B", word == "BACK":
			return dos.ErrNoMoreEntries
		case o.isDir() && (word == "E" || word == "ENTER"):
			return d.enter(o, level)
		case !o.isDir() && (word == "T" || word == "TYPE"):
			d.fail(d.copyFile(d.out, o.path))
		case word == "DEL", word == "DELETE":
			if d.fail(d.dos.DeleteFile(o.path)) == (result{}) {
				d.print("Deleted\n")
				return nil
			}
		case word == "C", word == "COM", word == "COMMAND":
			if command == "" {
				command, _ = d.ask("Command ? ")
			}
			d.fail(d.startShell(command))
		default:
			d.print("B=BACK/S,DEL=DELETE/S,E=ENTER/S,Q=QUIT/S,T=TYPE/S,C=COM/S,COMMAND\n")
		}
	}
}

func (c *call) copyFile(to io.Writer, name string) error {
	in, err := c.open(name, abi.MODE_OLDFILE)
	if err != nil {
		return err
	}
	defer in.discard()
	_, err = io.Copy(to, in)
	return err
}
