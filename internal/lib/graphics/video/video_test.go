package video_test

import (
	"bytes"
	"image"
	"math/rand/v2"
	"testing"

	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/video"
)

// newPort returns a port whose colour n is grey(n), with pens
// along the start of its first line.
func newPort(res video.Resolution, mode video.Mode, depth int, pens ...byte) video.Port {
	size := res.ToPixels(image.Pt(video.Width, video.PALHeight))
	port := video.Port{Size: size, Resolution: res, Mode: mode, Palette: new(video.Palette), SpriteBase: [2]uint8{16, 16}}
	for i := range port.Palette {
		port.Palette[i] = grey(i)
	}
	port.Fields[0] = video.Playfield{Bitmap: raster.NewPlanar(size, depth), SpritesInFront: 4}
	port.Fields[0].Bitmap.WritePens(pens, 0, 0, raster.AllPlanes)
	return port
}

func grey(level int) video.RGB { return video.RGB(level * 0x010101) }

var (
	lores = video.Resolution{X: video.Lores, Y: video.NonInterlaced}
	laced = video.Resolution{X: video.Hires, Y: video.Interlaced}
)

func expect(t *testing.T, scene *video.Scene, y int, want ...video.RGB) {
	t.Helper()
	img := new(video.Compositor).Compose(scene).Image
	for x, color := range want {
		c := img.RGBAAt(x, y)
		if got := video.RGB(c.R)<<16 | video.RGB(c.G)<<8 | video.RGB(c.B); got != color || c.A != 0xff {
			t.Errorf("(%d, %d) is %06x, want %06x", x, y, got, color)
		}
	}
}

func sceneOf(ports ...video.Port) *video.Scene { return &video.Scene{Ports: ports} }

func TestModes(t *testing.T) {
	expect(t, sceneOf(newPort(lores, video.Indexed, 8, 1, 200)), 1, grey(1), grey(1), grey(200), grey(200), 0)
	expect(t, sceneOf(newPort(laced, video.Indexed, 2, 1, 3)), 1, 0, 0)
	expect(t, sceneOf(newPort(laced, video.HalfBrite, 6, 30, 62)), 0, grey(30), grey(15))
	expect(t, sceneOf(newPort(laced, video.HoldAndModify, 6, 2, 0x1f, 0x28, 0x34, 1)), 0,
		0x020202, 0x0202ff, 0x8802ff, 0x8844ff, 0x010101)
	expect(t, sceneOf(newPort(laced, video.HoldAndModify, 8, 33, 0x7f, 0xa0, 0xc1)), 0,
		0x212121, 0x2121fd, 0x8121fd, 0x8105fd)

	dual := newPort(laced, video.DualPlayfield, 3, 0, 1, 0, 2)
	dual.Fields[1] = newPort(laced, video.Indexed, 3, 0, 0, 3, 4).Fields[0]
	dual.Fields[1].Base = 8
	expect(t, sceneOf(dual), 0, 0, grey(1), grey(11), grey(2))
	dual.SecondInFront = true
	expect(t, sceneOf(dual), 0, 0, grey(1), grey(11), grey(12))
}

func TestScrolledAndStackedPorts(t *testing.T) {
	front := newPort(laced, video.Indexed, 4, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)
	front.Origin, front.Size.Y, front.Fields[0].Offset.X = image.Pt(0, 100), 412, 10
	back := newPort(lores, video.Indexed, 1)
	back.Changes = []video.ColorChange{{Line: 10, Color: 0xff0000}}
	scene := sceneOf(front, back)
	expect(t, scene, 19, 0)
	expect(t, scene, 20, 0xff0000)
	expect(t, scene, 100, grey(11), grey(12), 0)
}

func TestPictureSize(t *testing.T) {
	short, wide := newPort(lores, video.Indexed, 1), newPort(lores, video.Indexed, 1)
	short.Size.Y = 200
	wide.Origin.X, wide.Size.X = -32, 352
	super := newPort(video.Resolution{X: video.SuperHires, Y: video.NonInterlaced}, video.Indexed, 1)
	for want, scene := range map[image.Point]*video.Scene{
		{640, 512}: sceneOf(), {640, 400}: sceneOf(short), {696, 512}: sceneOf(wide), {1280, 1024}: sceneOf(super),
	} {
		if got := new(video.Compositor).Compose(scene).Image.Rect.Size(); got != want {
			t.Errorf("size %v, want %v", got, want)
		}
	}
}

func TestSprites(t *testing.T) {
	scene := sceneOf(newPort(laced, video.Indexed, 1, 1, 1, 1, 1))
	scene.Sprites = []video.Sprite{
		{Channel: 0, Resolution: laced, Words: 1, Data: []byte{0x80, 0, 0, 0}},
		{Channel: 2, Resolution: lores, Words: 1, Data: []byte{0xa0, 0, 0xa0, 0}},
	}
	expect(t, scene, 0, grey(17), grey(23), grey(1), grey(1), grey(23), grey(23), 0)
	scene.Ports[0].Fields[0].SpritesInFront = 1
	expect(t, scene, 0, grey(17), grey(1), grey(1), grey(1), grey(23))
	scene.Sprites[0].Attached = []byte{0, 0, 0x80, 0}
	expect(t, scene, 0, grey(25))
}

func TestChangesAreExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	scene := sceneOf(newPort(lores, video.Indexed, 3))
	scene.Sprites = []video.Sprite{{Resolution: lores, Words: 1, Data: bytes.Repeat([]byte{0xff}, 40)}}
	var compositor video.Compositor
	compositor.Compose(scene)
	for range 10 {
		if frame := compositor.Compose(scene); !frame.Changed.Empty() {
			t.Fatalf("a still scene changed in %v", frame.Changed)
		}
		x, y := 40+rng.IntN(200), 40+rng.IntN(200)
		scene.Ports[0].Fields[0].Bitmap.WritePens([]byte{5}, x, y, raster.AllPlanes)
		if got, want := compositor.Compose(scene).Changed, image.Rect(2*x, 2*y, 2*x+2, 2*y+2); got != want {
			t.Fatalf("changed %v, want %v", got, want)
		}
		scene.Sprites[0].Position = image.Pt(rng.IntN(40)-20, rng.IntN(40)-20)
		if !bytes.Equal(compositor.Compose(scene).Image.Pix, new(video.Compositor).Compose(scene).Image.Pix) {
			t.Fatal("an updated picture differs from a new one")
		}
	}
}

func busyScene() *video.Scene {
	scene := sceneOf(newPort(laced, video.Indexed, 8))
	rng := rand.NewChaCha8([32]byte{})
	for _, plane := range scene.Ports[0].Fields[0].Bitmap.(*raster.Planar).Planes {
		_, _ = rng.Read(plane.Bits)
	}
	return scene
}

// BenchmarkFullFrame composes 640x512 pixels of 8 planes, all of them changed.
func BenchmarkFullFrame(b *testing.B) {
	scene, compositor := busyScene(), new(video.Compositor)
	for b.Loop() {
		scene.Version++
		scene.Ports[0].Fields[0].Base++
		compositor.Compose(scene)
	}
}

func BenchmarkStillFrame(b *testing.B) {
	scene, compositor := busyScene(), new(video.Compositor)
	compositor.Compose(scene)
	for b.Loop() {
		compositor.Compose(scene)
	}
}
