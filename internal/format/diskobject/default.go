package diskobject

import (
	"math"
	"strings"
)

// NoPosition is the X and Y of an icon that Workbench may put anywhere.
const NoPosition = math.MinInt32

// The artwork. A character is two pixels wide, as Workbench's are narrow.
const (
	artPens = ".#+o" // grey, black, white and blue

	diskArt = `
		###############..
		#ooo#++++#+#ooo#.
		#ooo#++++#+#oooo#
		#ooo#++++++#oooo#
		#ooo########oooo#
		#ooooooooooooooo#
		#oo+++++++++++oo#
		#oo+#########+oo#
		#oo+++++++++++oo#
		#oo+######++++oo#
		#oo+++++++++++oo#
		#################`
	drawerArt = `
		.#########..............
		#+++++++++#.............
		#+oooooooo+############.
		#+oooooooooooooooooooo##
		########################
		#++++++++++++++++++++++#
		#+.....................#
		#+.......######........#
		#+.......#++++#........#
		#+.....................#
		#+.....................#
		########################`
	toolArt = `
		########################
		#+#oooooooooooooooo#+#+#
		########################
		#++++++++++++++++++++++#
		#+++##+++++++++++++++++#
		#+++++##+++++++++++++++#
		#+++++++##+++++++++++++#
		#+++++##+++++++++++++++#
		#+++##++++++oooooo+++++#
		#++++++++++++++++++++++#
		#++++++++++++++++++++++#
		########################`
	projectArt = `
		###########....
		#+++++++++##...
		#+oooooo++#.#..
		#+++++++++#..#.
		#+++++++++#####
		#+#######+++++#
		#+++++++++++++#
		#+###########+#
		#+++++++++++++#
		#+#########+++#
		#+++++++++++++#
		###############`
	garbageArt = `
		......#####......
		#################
		#+++++++++++++++#
		#################
		.#+ooooooooooo+#.
		.#+o#oo#oo#oo#o#.
		.#+o#oo#oo#oo#o#.
		.#+o#oo#oo#oo#o#.
		..#+#oo#oo#oo##..
		..#+#oo#oo#oo##..
		..#+oooooooooo#..
		..#############..`
)

func drawArt(art string) *Planar {
	rows := strings.Fields(art)
	p := &Planar{PlanarHeader: PlanarHeader{Width: int16(2 * len(rows[0])), Height: int16(len(rows)), Depth: 2, PlanePick: 3}}
	p.Planes = make([]byte, p.Size())
	for y, row := range rows {
		for x := range 2 * len(row) {
			for plane := range 2 {
				if at, mask := p.bit(plane, x, y); strings.IndexByte(artPens, row[x/2])>>plane&1 != 0 {
					*at |= mask
				}
			}
		}
	}
	return p
}

// Default returns the built-in icon of a type, or nil if there is none.
func Default(kind uint8) *Icon {
	const imageGadget, relVerify, boolGadget, drawerWindow = 4, 1, 1, 0x0240027f
	arts := [...]string{Disk: diskArt, Drawer: drawerArt, Tool: toolArt, Project: projectArt, Garbage: garbageArt, Kick: diskArt}
	if int(kind) >= len(arts) || arts[kind] == "" {
		return nil
	}
	picture := drawArt(arts[kind])
	icon := &Icon{Image: picture, Header: Header{
		Magic: Magic, Version: 1, Width: picture.Width, Height: picture.Height + 1,
		Flags: imageGadget, Activation: relVerify, GadgetType: boolGadget, Type: kind, X: NoPosition, Y: NoPosition,
	}}
	if kind == Disk {
		icon.DefaultTool = new("SYS:System/DiskCopy")
	}
	if kind == Disk || kind == Drawer || kind == Garbage {
		icon.Drawer = &DrawerData{Window: Window{
			Left: 50, Top: 50, Width: 400, Height: 100, DetailPen: 0xff, BlockPen: 0xff, Flags: drawerWindow,
			MinWidth: 90, MinHeight: 40, MaxWidth: 0xffff, MaxHeight: 0xffff, Type: 1,
		}}
	}
	return icon
}
