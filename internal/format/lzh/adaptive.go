package lzh

import "slices"

const (
	adaptiveSymbols = 314 // 256 bytes, and matches of 3 to 60
	adaptiveRoot    = 2*adaptiveSymbols - 2
	weightLimit     = 0x8000
)

// Adaptive is a Huffman code that follows the symbols it decodes, as in -lh1-
// and DMS's deep mode. The packer keeps the same tree, so even the way in which
// ties are broken is part of the format.
type Adaptive struct {
	nodes   []node // by rising weight; siblings are neighbours
	parents [adaptiveRoot + 1]int
}

type node struct {
	weight int
	leaf   bool
	value  int // a leaf's symbol, or the index of the first child
}

// NewAdaptive returns the code in which all symbols are equally likely.
func NewAdaptive() *Adaptive {
	a := &Adaptive{nodes: make([]node, adaptiveSymbols, adaptiveRoot+1)}
	for symbol := range a.nodes {
		a.nodes[symbol] = node{weight: 1, leaf: true, value: symbol}
	}
	a.grow()
	return a
}

// grow builds the tree over the leaves, which are all that a.nodes holds.
func (a *Adaptive) grow() {
	for child := 0; child < adaptiveRoot; child += 2 {
		weight := a.nodes[child].weight + a.nodes[child+1].weight
		at := len(a.nodes)
		for a.nodes[at-1].weight > weight {
			at--
		}
		a.nodes = slices.Insert(a.nodes, at, node{weight: weight, value: child})
	}
	for i := range a.nodes {
		a.adopt(i)
	}
}

func (a *Adaptive) adopt(i int) {
	if n := a.nodes[i]; !n.leaf {
		a.parents[n.value], a.parents[n.value+1] = i, i
	}
}

// Decode reads one symbol: a byte, or 253 plus the length of a match.
func (a *Adaptive) Decode(in *Bits) int {
	at := adaptiveRoot
	for !a.nodes[at].leaf {
		at = a.nodes[at].value + int(in.Read(1))
	}
	found := a.nodes[at]
	if a.nodes[adaptiveRoot].weight == weightLimit {
		a.halve()
		at = slices.IndexFunc(a.nodes, func(n node) bool { return n.leaf && n.value == found.value })
	}
	a.count(at)
	return found.value
}

// count adds one to the weights from a leaf up to the root. Each node first
// changes places with the last of its equals, which keeps the order.
func (a *Adaptive) count(at int) {
	for at != adaptiveRoot {
		last := at
		for a.nodes[last+1].weight == a.nodes[at].weight {
			last++
		}
		a.nodes[at], a.nodes[last] = a.nodes[last], a.nodes[at]
		a.adopt(at)
		a.adopt(last)
		a.nodes[last].weight++
		at = a.parents[last]
	}
	a.nodes[adaptiveRoot].weight++
}

func (a *Adaptive) halve() {
	a.nodes = slices.DeleteFunc(a.nodes, func(n node) bool { return !n.leaf })
	for i := range a.nodes {
		a.nodes[i].weight = (a.nodes[i].weight + 1) / 2
	}
	a.grow()
}
