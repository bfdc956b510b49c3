package graphics

import "image"

// Surface is what a RastPort draws on.
type Surface struct {
	BitMap BitMapRef
	Layer  LayerRef // NULL if the RastPort has none
}

func (c Canvas) noteErase(r image.Rectangle) {
	if watch := c.g.OnErase; watch != nil {
		watch(Surface{c.bitmap, c.layerRef()}, r.Intersect(c.clip))
	}
}

func (c Canvas) noteScroll(r image.Rectangle, by image.Point) {
	if watch := c.g.OnScroll; watch != nil {
		watch(Surface{c.bitmap, c.layerRef()}, r, by)
	}
}
