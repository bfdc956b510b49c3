// Package page is the front end that shows a machine in the browser.
package page

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/frontend"
	"github.com/amigo-runtime/amigo/internal/host/browser"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/host/sound"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/video"
)

type page struct {
	announce func(address string)
	seat     *frontend.Seat
	server   *browser.Server // nil until there is something to show or play
}

// New returns the front end, or nil if the display is not the browser.
func New(display config.Display, _ *outfile.Set) (frontend.FrontEnd, error) {
	if display.Browser == nil {
		return nil, nil
	}
	return &page{announce: display.Browser}, nil
}

func (p *page) Start(seat *frontend.Seat) { p.seat = seat }

// open starts to serve the page if need be, and reports whether it is served.
func (p *page) open() bool {
	if p.server != nil {
		return true
	}
	server, err := browser.Listen(func(event browser.Event) { p.seat.Exec.Post(func() { p.handle(event) }) })
	if err != nil {
		p.seat.Exec.Abort(err)
		return false
	}
	p.server = server
	p.announce(server.Address())
	return true
}

func (p *page) Show() {
	if p.open() {
		p.seat.Follow(func(frame video.Frame) { p.server.Show(frame.Image, frame.Changed) })
	}
}

func (p *page) Speaker() func(samples []int16) {
	if !p.open() {
		return nil
	}
	return func(samples []int16) { p.server.Play(sound.Rate, samples) }
}

func (p *page) Copy(text string) {
	if p.server != nil {
		p.server.Copy(text)
	}
}

func (p *page) handle(event browser.Event) {
	switch event := event.(type) {
	case browser.Move:
		p.seat.Move(image.Pt(event.X, event.Y))
	case browser.Button:
		p.seat.Input().Button(gameport.Button(event.Number), event.Down)
	case browser.Key:
		p.seat.Key(event.Code, event.Char, event.Down)
	case browser.Joystick:
		p.seat.Joystick(event.Lean, event.Fire)
	case browser.Paste:
		p.seat.Paste(string(event))
	case browser.Leave:
		p.seat.Input().ReleaseAll()
	}
}

func (p *page) End(outcome frontend.Outcome) frontend.Outcome { return outcome }

func (p *page) Close() error {
	if p.server == nil {
		return nil
	}
	return p.server.Close()
}
