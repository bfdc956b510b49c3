package archive

import (
	"hash/maphash"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const (
	rootKey = 1
	// pageNodes is how many nodes are allocated at a time, so that none is ever copied.
	pageNodes = 256
	// nodeCost is what a node and its part of the index take, without its name.
	nodeCost = 72
)

// A tree holds an archive's names. A small archive can have very many, so it
// keeps only what a directory scan needs, and the rest is read when it is wanted.
type tree struct {
	pages []*[pageNodes]node
	last  vfs.Key
	// index is a hash table by directory and folded name, probed in line. A map
	// would take more than the nodes do.
	index []vfs.Key
	seed  maphash.Seed
}

type node struct {
	name string
	details
	parent    vfs.Key
	lastChild vfs.Key
	previous  vfs.Key // in its directory
	warned    bool    // of its damage
}

// details are what a node has from its member.
type details struct {
	offset     int64
	size       uint32
	date       vfs.Date
	protection uint16
	kind       vfs.Kind
	commented  bool
}

func newTree() tree {
	t := tree{pages: []*[pageNodes]node{{}}, last: rootKey, index: make([]vfs.Key, pageNodes), seed: maphash.MakeSeed()}
	t.node(rootKey).kind = vfs.KindDir
	return t
}

func (t *tree) node(key vfs.Key) *node { return &t.pages[key/pageNodes][key%pageNodes] }

// slot returns the place in the index that has a name, or would.
func (t *tree) slot(dir vfs.Key, name string) *vfs.Key {
	for hash := maphash.String(t.seed, latin1.Fold(name)) ^ maphash.Comparable(t.seed, dir); ; hash++ {
		slot := &t.index[hash%uint64(len(t.index))]
		if n := t.node(*slot); *slot == 0 || n.parent == dir && latin1.EqualFold(n.name, name) {
			return slot
		}
	}
}

// find returns the key of a name in any letter case, or 0.
func (t *tree) find(dir vfs.Key, name string) vfs.Key { return *t.slot(dir, name) }

// insert adds a name that is free.
func (t *tree) insert(dir vfs.Key, name string, d details) vfs.Key {
	if int(t.last) > len(t.index)/4*3 {
		t.index = make([]vfs.Key, 2*len(t.index))
		for key := vfs.Key(rootKey + 1); key <= t.last; key++ {
			*t.slot(t.node(key).parent, t.node(key).name) = key
		}
	}
	t.last++
	if t.last%pageNodes == 0 {
		t.pages = append(t.pages, new([pageNodes]node))
	}
	parent := t.node(dir)
	// The name is cloned, or it would hold on to the whole of its path.
	*t.node(t.last) = node{name: strings.Clone(name), details: d, parent: dir, previous: parent.lastChild}
	parent.lastChild = t.last
	*t.slot(dir, name) = t.last
	return t.last
}

// names returns the names in a directory, oldest first.
func (t *tree) names(dir vfs.Key) []string {
	count := 0
	for key := t.node(dir).lastChild; key != 0; key = t.node(key).previous {
		count++
	}
	names := make([]string, count)
	for key := t.node(dir).lastChild; key != 0; key = t.node(key).previous {
		count--
		names[count] = t.node(key).name
	}
	return names
}

// path returns the names that lead to a node.
func (t *tree) path(key vfs.Key) []string {
	var names []string
	for ; key != rootKey; key = t.node(key).parent {
		names = append(names, t.node(key).name)
	}
	slices.Reverse(names)
	return names
}
