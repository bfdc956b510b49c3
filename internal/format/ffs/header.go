package ffs

import (
	"bytes"
	"strings"
)

// MaxComment is the length of the longest comment.
const MaxComment = 79

const (
	maxShortName = 30
	maxLongName  = 107

	nameField           = 32
	commentField        = 80
	nameAndCommentField = 112
)

// Kind tells the types of object apart.
type Kind uint8

// The kinds of object.
const (
	KindFile Kind = iota
	KindDir
	KindSoftLink
)

func (s subtype) kind() Kind {
	switch s {
	case subFile, subFileLink:
		return KindFile
	case subSoftLink:
		return KindSoftLink
	default:
		return KindDir
	}
}

// Meta is what can be set of an object's description.
type Meta struct {
	Protection uint32
	Owner      uint32
	Date       Date
	Comment    string
}

const archived = 1 << 4

// Info describes an object.
type Info struct {
	Name   string
	Kind   Kind
	Size   int64
	Parent uint32 // 0 for the root
	Meta
}

// header returns the header block of an object. A directory is worth reading
// even with a bad checksum, as each of its entries vouches for itself.
func (v *Volume) header(key uint32) (block, error) {
	if !v.inRange(key) {
		return nil, ErrNotFound
	}
	h, err := v.load(key, typeHeader)
	if h == nil {
		return nil, err
	}
	switch s := h.subtype(); {
	case s == subDir && key != v.root, s == subRoot && key == v.root:
		return h, nil
	case s == subFile, s == subSoftLink, s.isHardLink():
		return h, err
	}
	return nil, v.damaged(key, "its secondary type is %d", h.subtype())
}

// Stat describes an object.
func (v *Volume) Stat(key uint32) (Info, error) {
	h, err := v.header(key)
	if err != nil {
		return Info{}, err
	}
	info := v.describe(h)
	if f := v.files[key]; f != nil {
		info.Size = f.size
	}
	return info, nil
}

func (v *Volume) describe(h block) Info {
	info := Info{Name: string(v.name(h)), Kind: h.subtype().kind()}
	info.Date = h.date(v.atDate(h))
	if h.subtype() == subRoot {
		return info
	}
	info.Parent, info.Comment = h.get(atParent), v.comment(h)
	info.Protection, info.Owner = h.get(atProtection), h.get(atOwner)
	if h.subtype() == subFile {
		info.Size = int64(h.get(atSize))
	}
	return info
}

func (v *Volume) hasLongName(h block) bool { return v.flavour.longNames() && h.subtype() != subRoot }

func (v *Volume) atDate(h block) int {
	if v.hasLongName(h) {
		return atLongDate
	}
	return atDate
}

func (v *Volume) name(h block) []byte {
	if v.hasLongName(h) {
		return textIn(h.field(atNameAndComment, nameAndCommentField-1))
	}
	return textIn(h.field(atName, 1+maxShortName))
}

func (v *Volume) commentBlock(h block) uint32 {
	if !v.hasLongName(h) {
		return 0
	}
	key, _ := v.follow(h.get(atOwnKey), h, atCommentBlock)
	return key
}

// comment returns an object's comment. One that is damaged is recorded as such
// and left out, rather than put the object beyond reach.
func (v *Volume) comment(h block) string {
	if !v.hasLongName(h) {
		return h.text(atComment, MaxComment)
	}
	if key := v.commentBlock(h); key != 0 {
		b, err := v.load(key, typeComment)
		if err != nil {
			return ""
		}
		return b.text(atTable, MaxComment)
	}
	rest := h.field(atNameAndComment, nameAndCommentField)[1+len(v.name(h)):]
	return string(textIn(rest[:min(len(rest), commentField)]))
}

// needsCommentBlock reports whether a header has no room for a comment.
func (v *Volume) needsCommentBlock(name, comment string) bool {
	return v.flavour.longNames() && 2+len(name)+len(comment) > nameAndCommentField
}

// putNames fills in a header's name, and its comment unless a block has that.
func (v *Volume) putNames(h block, name, comment string, commentBlock uint32) {
	if !v.flavour.longNames() {
		putText(h.field(atName, nameField), name)
		putText(h.field(atComment, commentField), comment)
		return
	}
	rest := putText(h.field(atNameAndComment, nameAndCommentField), name)
	h.set(atCommentBlock, commentBlock)
	if commentBlock == 0 {
		putText(rest, comment)
	}
}

// rewrite gives a header a name and a comment, and makes another change to it
// in the same write.
func (v *Volume) rewrite(key uint32, name, comment string, change func(block)) error {
	h, err := v.header(key)
	if err != nil {
		return err
	}
	old, kept := v.commentBlock(h), uint32(0)
	if v.needsCommentBlock(name, comment) {
		kept = old
		if kept == 0 {
			if kept, err = v.bitmap.take(); err != nil {
				return err
			}
		}
		b := v.newBlock(typeComment, kept)
		b.set(atBelongsTo, key)
		putText(b.field(atTable, commentField), comment)
		if err := v.put(kept, b); err != nil {
			return err
		}
	}
	err = v.update(key, func(h block) {
		v.putNames(h, name, comment, kept)
		change(h)
	})
	if err == nil && old != kept && old != 0 {
		v.release(old)
	}
	return err
}

// roomFor makes sure that a header can take a name and a comment and be listed
// in a directory, so that the change cannot run out of blocks halfway.
func (v *Volume) roomFor(h block, dir uint32, name, comment string, more uint32) error {
	if v.needsCommentBlock(name, comment) && (h == nil || v.commentBlock(h) == 0) {
		more++
	}
	if v.bitmap.free <= more && v.flavour.cached() {
		var own uint32
		if h != nil {
			own = h.get(atOwnKey)
		}
		fits, err := v.cacheHasRoom(dir, own, recordSize(len(name), len(comment)))
		if err != nil {
			return err
		}
		if !fits {
			more++
		}
	}
	if v.bitmap.free < more {
		return ErrFull
	}
	return nil
}

// SetMeta changes an object's description. The root has only a date.
func (v *Volume) SetMeta(key uint32, meta Meta) error {
	if len(meta.Comment) > MaxComment {
		return ErrTooLarge
	}
	if err := v.begin(); err != nil {
		return err
	}
	if key == v.root {
		return v.update(key, func(root block) { root.setDate(atDate, meta.Date) })
	}
	if f := v.files[key]; f != nil { // or closing it would replace the date
		if err := f.commit(); err != nil {
			return err
		}
	}
	h, err := v.header(key)
	if err != nil {
		return err
	}
	name := string(v.name(h))
	if err := v.roomFor(h, h.get(atParent), name, meta.Comment, 0); err != nil {
		return err
	}
	err = v.rewrite(key, name, meta.Comment, func(h block) {
		h.set(atProtection, meta.Protection)
		h.set(atOwner, meta.Owner)
		h.setDate(v.atDate(h), meta.Date)
	})
	if err != nil {
		return err
	}
	if meta.Protection != h.get(atProtection) {
		if err := v.protectLinks(h, meta.Protection); err != nil {
			return err
		}
	}
	return v.recache(key)
}

// touch notes that an object's contents have changed, in the same write as
// another change to its header.
func (v *Volume) touch(key uint32, change func(block)) error {
	err := v.update(key, func(h block) {
		h.setDate(v.atDate(h), v.options.Now())
		if key != v.root {
			h.set(atProtection, h.get(atProtection)&^archived)
		}
		if change != nil {
			change(h)
		}
	})
	if err != nil {
		return err
	}
	return v.recache(key)
}

// ReadLink returns the target of a soft link.
func (v *Volume) ReadLink(key uint32) (string, error) {
	h, err := v.header(key)
	if err != nil {
		return "", err
	}
	if h.subtype() != subSoftLink {
		return "", ErrWrongKind
	}
	target, _, _ := bytes.Cut(h.table(), []byte{0})
	return string(target), nil
}

func validName(name string, longest int) bool {
	return name != "" && len(name) <= longest && !strings.ContainsAny(name, ":/\x00")
}
