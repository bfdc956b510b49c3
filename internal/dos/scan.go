package dos

import (
	"errors"
	"iter"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// A Found is one result of Match.
type Found struct {
	FileInfo
	Path    string // begins as the pattern did
	Dir     Lock   // the directory that has Name in it; valid until the next result
	Wild    bool   // the pattern had wildcards
	Leaving bool   // a directory that was entered, now for the second time

	anchor *abi.AnchorPath
}

// Enter makes the next results everything in this directory, and then the
// directory again with Leaving set. Links are not entered.
func (f Found) Enter() { f.anchor.Flags |= abi.APF_DODIR }

// Match is MatchFirst and MatchNext for Go callers. An error, if there is one,
// comes last: ErrBreak after Ctrl-C, for one. Wildcards that match nothing give
// no results and no error.
func (d *Library) Match(source string) iter.Seq2[Found, error] {
	return func(yield func(Found, error) bool) {
		anchor, err := allocate[abi.AnchorPath](d)
		if err != nil {
			yield(Found{}, err)
			return
		}
		a := anchor.In(d.Mem)
		a.BreakBits.Set(abi.SIGBREAKF_CTRL_C)
		for err = d.matchFirst(source, a); err == nil; err = d.matchNext(a) {
			found := Found{
				FileInfo: InfoOf(&a.Info),
				Path:     d.matchedPath(a),
				Dir:      a.Last.In(d.Mem).Lock.Get(),
				Wild:     a.Flags&abi.APF_ITSWILD != 0,
				Leaving:  a.Flags&abi.APF_DIDDIR != 0,
				anchor:   a,
			}
			a.Flags &^= abi.APF_DIDDIR
			if !yield(found, nil) {
				break
			}
		}
		d.MatchEnd(anchor)
		d.free(anchor.Addr())
		if err != nil && !errors.Is(err, ErrNoMoreEntries) {
			yield(Found{}, err)
		}
	}
}
