package layers_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/layers"
	"github.com/amigo-runtime/amigo/internal/mem"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata").Require(t, &layers.Table)
}

// desk is a screen for layers.
type desk struct {
	*layers.Library
	g      *graphics.Library
	space  *mem.Space
	info   layers.InfoRef
	screen graphics.BitMapRef
}

const depth = 3

var screenSize = image.Pt(160, 100)

func newDesk(s *system.System) desk {
	d := desk{Library: layers.Open(s.Exec), g: graphics.Open(s.Exec), space: s.Exec.Space()}
	d.info, d.screen = d.NewLayerInfo(), d.newBitMap(screenSize)
	return d
}

func (d desk) newBitMap(size image.Point) graphics.BitMapRef {
	return d.g.AllocBitMap(uint16(size.X), uint16(size.Y), depth, 0, 0)
}

// damage describes a layer's damage as bands: top-bottom:left-right,left-right.
func (d desk) damage(layer layers.LayerRef) string {
	var text string
	top := -1
	for _, r := range d.g.ReadRegion(layer.In(d.space).DamageList.Get()) {
		if r.Min.Y != top {
			text, top = text+fmt.Sprintf(" %d-%d:", r.Min.Y, r.Max.Y-1), r.Min.Y
		} else {
			text += ","
		}
		text += fmt.Sprintf("%d-%d", r.Min.X, r.Max.X-1)
	}
	return strings.TrimSpace(text)
}

// The damage here is what AmigaOS 3.1 was recorded to give.
func TestDamageIsAsOnAmigaOS(t *testing.T) {
	guesttest.Inside(t, func(s *system.System) {
		d := newDesk(s)
		l := []layers.LayerRef{
			d.CreateBehindLayer(d.info, d.screen, 0, 0, 159, 99, abi.LAYERSIMPLE|abi.LAYERBACKDROP, 0),
			d.CreateUpfrontLayer(d.info, d.screen, 10, 10, 89, 59, abi.LAYERSIMPLE, 0),
			d.CreateUpfrontLayer(d.info, d.screen, 40, 30, 139, 79, abi.LAYERSMART, 0),
			d.CreateBehindLayer(d.info, d.screen, 20, 50, 69, 94, abi.LAYERSMART, 0),
			d.CreateUpfrontLayer(d.info, d.screen, 100, 5, 150, 40, abi.LAYERSIMPLE, 0),
		}
		expect := func(step string, want map[int]string) {
			for i, damage := range want {
				if got := d.damage(l[i]); got != damage {
					t.Errorf("after %s, layer %d has %q, want %q", step, i, got, damage)
				}
			}
		}
		expect("creation", map[int]string{0: "", 1: "", 2: "", 3: "", 4: ""})
		d.MoveLayer(0, l[1], 30, 5)
		expect("MoveLayer", map[int]string{0: "10-14:10-89 15-49:10-39 50-59:10-19", 1: "20-49:30-79", 3: ""})
		d.SizeLayer(0, l[2], -30, 15)
		expect("SizeLayer", map[int]string{1: "20-49:30-79", 2: "50-64:0-69"})
		d.UpfrontLayer(0, l[3])
		d.BehindLayer(0, l[4])
		expect("BehindLayer", map[int]string{1: "0-14:60-79 15-19:70-79 20-49:30-79", 3: "", 4: ""})
		d.MoveSizeLayer(l[4], -60, 20, 10, -5)
		expect("MoveSizeLayer", map[int]string{4: "0-9:51-60 10-30:0-19,51-60"})
		d.UpfrontLayer(0, l[0])
		d.BehindLayer(0, l[1])
		d.DeleteLayer(0, l[2])
		expect("DeleteLayer", map[int]string{
			0: "5-9:100-150 10-14:10-89,100-150 15-40:10-39,120-150 41-49:10-39,120-139 50-59:10-19,120-139 60-64:120-139 65-79:70-139 80-94:70-109",
			1: "0-14:60-79 15-19:61-79 20-49:30-79", 3: "", 4: "0-24:0-60 25-30:0-19,30-60",
		})
		if got := d.Stack(d.info); !slices.Equal(got, []layers.LayerRef{l[3], l[4], l[1], l[0]}) {
			t.Errorf("the order is %v of %v", got, l)
		}
	})
}
