package gadtools

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// menuCell is a Menu with the user's data, which programs find right after it.
type menuCell struct {
	menu     abi.Menu
	userData mem.APtr
}

// itemCell is the same for a MenuItem, with all that it may show.
type itemCell struct {
	item        abi.MenuItem
	userData    mem.APtr
	text, aside abi.IntuiText // aside is at the right edge
	image       abi.Image
	more        [2]byte // the text that says that there are sub-items
}

// BarLabel is NM_BARLABEL as an address.
const BarLabel = ^stringRef(0)

// levelOf returns 0 for a title, 1 for an item and 2 for a sub-item.
func levelOf(entry *abi.NewMenu) int { return int(entry.Type&^abi.MENU_IMAGE) - abi.NM_TITLE }

// maxEntries is more than the menus that can be numbered have.
const maxEntries = 1 << 16

// readMenus returns the entries that count, and a GTMENU_ error or 0.
func (l *Library) readMenus(first mem.Ref[abi.NewMenu], whole bool) (entries []abi.NewMenu, problem uint32) {
	limits, counts, previous := [3]int{abi.NOMENU, abi.NOITEM, abi.NOSUB}, [3]int{}, 0
	for i := range maxEntries {
		entry := mem.Index(first, i).In(l.space)
		if entry.Type == abi.NM_END {
			break
		}
		if entry.Type&abi.NM_IGNORE != 0 {
			continue
		}
		level := levelOf(entry)
		if level < 0 || level > 2 || level > previous+1 || len(entries) == 0 && whole && level != 0 {
			return nil, abi.GTMENU_INVALID
		}
		previous = level
		counts[level]++
		clear(counts[level+1:])
		if counts[0] > limits[0] || counts[1] > limits[1] || counts[2] > limits[2] {
			problem = abi.GTMENU_TRIMMED
		} else {
			entries = append(entries, *entry)
		}
	}
	if len(entries) == 0 {
		return nil, abi.GTMENU_INVALID
	}
	return entries, problem
}

// CreateMenusA makes menus, or just items, from an array of NewMenus. They have
// yet to be laid out. It returns the first, or NULL.
func (l *Library) CreateMenusA(first mem.Ref[abi.NewMenu], list abi.TagList) (block mem.Addr) {
	t := l.readTags(list)
	entries, problem := l.readMenus(first, t.Is(abi.GTMN_FullMenu))
	if entries != nil {
		block = l.exec.AllocVec(uint32(len(entries))*mem.SizeOf[itemCell](), abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
		if block == 0 {
			entries, problem = nil, abi.GTMENU_NOMEM
		}
	}
	if t.Is(abi.GTMN_SecondaryError) {
		l.space.SetLong(mem.Addr(t[abi.GTMN_SecondaryError]), problem)
	}

	// Where the next of each level is linked. The first is linked nowhere.
	nextMenu, nextItem, nextSub := new(mem.Ptr[abi.Menu]), new(mem.Ptr[abi.MenuItem]), new(mem.Ptr[abi.MenuItem])
	for i, entry := range entries {
		ref := mem.Index(mem.Ref[itemCell](block), i)
		if levelOf(&entry) == 0 {
			c := mem.Ref[menuCell](ref).In(l.space)
			c.userData = entry.UserData
			c.menu.MenuName.Set(entry.Label.Get().Addr())
			c.menu.Flags.Set(entry.Flags.Get() ^ abi.MENUENABLED)
			nextMenu.Set(mem.Ref[abi.Menu](ref))
			nextMenu, nextItem = &c.menu.NextMenu, &c.menu.FirstItem
			continue
		}
		c := ref.In(l.space)
		l.fillItem(c, &entry, uint8(t[abi.GTMN_FrontPen]))
		if levelOf(&entry) == 2 {
			nextSub.Set(mem.Ref[abi.MenuItem](ref))
			nextSub = &c.item.NextItem
			continue
		}
		nextItem.Set(mem.Ref[abi.MenuItem](ref))
		nextItem, nextSub = &c.item.NextItem, &c.item.SubItem
		if i+1 < len(entries) && levelOf(&entries[i+1]) == 2 {
			c.more[0] = '»'
			l.setAside(c, stringRef(mem.RefOf(l.space, &c.more)))
		}
	}
	return block
}

func (l *Library) setAside(c *itemCell, text stringRef) {
	c.aside.IText.Set(text)
	c.text.NextText.Set(mem.RefOf(l.space, &c.aside))
}

func (l *Library) fillItem(c *itemCell, entry *abi.NewMenu, pen uint8) {
	item, label := &c.item, entry.Label.Get()
	c.userData, item.MutualExclude = entry.UserData, entry.MutualExclude
	c.text.FrontPen = pen
	c.text.TopEdge.Set(1)
	c.aside = c.text
	item.Flags.Set((entry.Flags.Get()^abi.ITEMENABLED)&^(abi.COMMSEQ|abi.ITEMTEXT|abi.HIGHFLAGS) | abi.HIGHCOMP)
	item.ItemFill.Set(mem.RefOf(l.space, &c.image).Addr())
	switch picture := imagery.ImageRef(label); {
	case label == BarLabel:
		item.Flags.Set(abi.HIGHNONE)
		c.image.LeftEdge.Set(2)
		c.image.TopEdge.Set(2)
		c.image.Height.Set(2)
		c.image.PlaneOnOff = pen
		return
	case entry.Type&abi.MENU_IMAGE == 0:
		item.Flags.Or(abi.ITEMTEXT)
		item.ItemFill.Set(mem.RefOf(l.space, &c.text).Addr())
		c.text.IText.Set(label)
	case l.intuition.Painter().IsObject(picture):
		item.ItemFill.Set(label.Addr())
	default: // a copy, since laying out moves it
		c.image = *picture.In(l.space)
		c.image.TopEdge.Set(1)
	}
	switch key := entry.CommKey.Get(); {
	case key == 0 || l.space.Byte(key.Addr()) == 0:
	case entry.Flags.Has(abi.NM_COMMANDSTRING):
		l.setAside(c, key)
	default:
		item.Flags.Or(abi.COMMSEQ)
		item.Command = int8(l.space.Byte(key.Addr()))
	}
}

// FreeMenus frees what CreateMenusA returned, which may be NULL.
func (l *Library) FreeMenus(block mem.Addr) { l.exec.FreeVec(block) }
