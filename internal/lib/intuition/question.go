package intuition

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/boopsi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/gadget"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// question is a system requester: a window with some text and a row of buttons.
type question struct {
	title   string
	lines   []string
	body    imagery.TextRef // says where the lines go, if the program has laid them out
	buttons []string        // numbered from 1, but the last is 0
	classes uint32          // other messages that end it
	strings mem.Addr        // the title and the buttons' labels, in guest memory
}

// The results of SysReqHandler that are not buttons.
const (
	endedByMessage = -1
	noAnswerYet    = -2
)

// Limits for what a program's format may produce.
const (
	maxQuestion = 8192
	maxButtons  = 64
)

// Ask shows a system requester on the default public screen and waits for it. It
// returns the button's number: from 1, but 0 for the last. Texts are Latin-1.
func (l *Library) Ask(parent WindowRef, title, text string, buttons ...string) int32 {
	return l.await(l.pose(parent, &question{title: title, lines: strings.Split(text, "\n"), buttons: buttons}), 0)
}

// EasyRequestArgs asks a question, and returns the button's number, or -1 if one
// of the messages in *classes has ended it. That is then stored there.
func (l *Library) EasyRequestArgs(parent WindowRef, easy mem.Ref[abi.EasyStruct], classes mem.Ref[mem.Long], args mem.Addr) int32 {
	var others uint32
	if classes != 0 {
		others = classes.In(l.space).Get()
	}
	return l.await(l.BuildEasyRequestArgs(parent, easy, others, args), classes)
}

func (l *Library) await(w WindowRef, classes mem.Ref[mem.Long]) int32 {
	defer l.FreeSysRequest(w)
	for {
		if answer := l.SysReqHandler(w, classes, 1); answer != noAnswerYet {
			return answer
		}
	}
}

// BuildEasyRequestArgs opens the window of EasyRequestArgs. It returns 0, the
// answer of the last button, if it cannot.
func (l *Library) BuildEasyRequestArgs(parent WindowRef, ref mem.Ref[abi.EasyStruct], classes uint32, args mem.Addr) WindowRef {
	format := func(format string) string {
		var text []byte
		args = l.exec.Format(format, args, func(c byte) {
			if len(text) < maxQuestion {
				text = append(text, c)
			}
		})
		return string(text)
	}
	easy := ref.In(l.space)
	q := &question{title: l.space.Text(&easy.Title), classes: classes}
	q.lines = strings.Split(format(l.space.Text(&easy.TextFormat)), "\n")
	q.buttons = strings.SplitN(format(l.space.Text(&easy.GadgetFormat)), "|", maxButtons)
	return l.pose(parent, q)
}

// AutoRequest asks a question, and reports whether the answer is yes: its left
// button, or a message of one of the positive classes.
func (l *Library) AutoRequest(parent WindowRef, body, yes, no imagery.TextRef, positive, negative uint32, width, height int16) bool {
	class, release := l.objects.Push()
	defer release()
	answer := l.await(l.BuildSysRequest(parent, body, yes, no, positive|negative, width, height), mem.Ref[mem.Long](class))
	return answer > 0 || answer == endedByMessage && l.space.Long(class)&positive != 0
}

// BuildSysRequest opens the window of AutoRequest, in the size that its text
// needs. It returns 0, the answer no, if it cannot.
func (l *Library) BuildSysRequest(parent WindowRef, body, yes, no imagery.TextRef, classes uint32, _, _ int16) WindowRef {
	q := &question{body: body, lines: l.painter.Lines(body), classes: classes}
	for _, label := range [...]imagery.TextRef{yes, no} {
		if label != 0 {
			q.buttons = append(q.buttons, l.space.Text(&label.In(l.space).IText))
		}
	}
	return l.pose(parent, q)
}

// pose opens a question's window. If nobody could answer, it prints it and returns 0.
func (l *Library) pose(parent WindowRef, q *question) (ref WindowRef) {
	if l.attended() {
		ref = l.openQuestion(l.windows[parent], q)
	}
	if ref == 0 {
		Cancel(l.exec, strings.Join(q.lines, "\n"))
	}
	return ref
}

func (l *Library) openQuestion(parent *window, q *question) WindowRef {
	var s *screen
	if parent != nil {
		s, q.title = parent.screen, cmp.Or(q.title, l.space.Text(&parent.Title))
	} else {
		s = l.publicScreen("")
		if s == nil {
			return 0
		}
	}
	q.title = cmp.Or(q.title, "System Request")
	q.strings = l.exec.AllocString(q.title + "\x00" + strings.Join(q.buttons, "\x00")).Addr()
	if q.strings == 0 {
		return 0
	}
	const flags = abi.WFLG_DRAGBAR | abi.WFLG_DEPTHGADGET | abi.WFLG_ACTIVATE | abi.WFLG_RMBTRAP | abi.WFLG_NOCAREREFRESH
	text, size := l.measureQuestion(s, q)
	w := l.windows[l.OpenWindowTags(abi.WA_PubScreen, uint32(s.ref), abi.WA_Top, 0, abi.WA_Width, uint32(size.X), abi.WA_Height, uint32(size.Y),
		abi.WA_Title, uint32(q.strings), abi.WA_Flags, flags, abi.WA_IDCMP, q.classes|abi.IDCMP_GADGETUP|abi.IDCMP_VANILLAKEY)]
	if w == nil {
		l.exec.FreeVec(q.strings)
		return 0
	}
	w.question = q
	l.drawQuestion(w, text)
	if !l.addAnswers(w) {
		l.FreeSysRequest(w.ref)
		return 0
	}
	l.ScreenToFront(s.ref)
	return w.ref
}

// The room around a button's label, between buttons, and beside and below their row.
var (
	buttonPadding = image.Pt(24, 6)
	buttonMargin  = image.Pt(8, 4)
)

const buttonGap = 12

func (q *question) buttonsWidth(face graphics.Face) (width int) {
	for _, label := range q.buttons {
		width += face.Width(label) + buttonPadding.X
	}
	return width
}

// bodyFace returns the face of a question's text: that of the screen's RastPort,
// which a program may have changed. The title and the buttons have the screen's own.
func (l *Library) bodyFace(s *screen) graphics.Face { return l.gfx.Face(s.RastPort.Font.Get()) }

// measureQuestion returns the box of a question's text, and the size of its window.
func (l *Library) measureQuestion(s *screen, q *question) (text image.Rectangle, size image.Point) {
	face, body := l.face(s), l.bodyFace(s)
	if q.body != 0 {
		text = l.painter.TextBox(q.body, body)
		size = image.Pt(text.Dx()+60, text.Dy()+2*min(max(text.Min.Y, 0), body.Height())+11)
	} else {
		for i, line := range q.lines {
			text.Max = image.Pt(max(text.Max.X, body.Width(line)), (i+1)*(body.Height()+1))
		}
		size = text.Max.Add(image.Pt(66, 22))
	}
	size.X = max(size.X, face.Width(q.title)+40, q.buttonsWidth(face)+(len(q.buttons)-1)*buttonGap+2*buttonMargin.X)
	size.Y += int(s.WBorTop) + face.Height() + 1 + face.Height() + buttonPadding.Y
	return text, image.Pt(min(size.X, s.Width.Int()), min(size.Y, s.Height.Int()))
}

func (l *Library) buttonTop(w *window) int {
	return w.Height.Int() - buttonMargin.Y - l.face(w.screen).Height() - buttonPadding.Y
}

func (l *Library) drawQuestion(w *window, text image.Rectangle) {
	q, pens, face, rp := w.question, l.pens(w.screen), l.bodyFace(w.screen), w.RPort.Get()
	well := image.Rect(buttonMargin.X, int(w.BorderTop)+2, w.Width.Int()-buttonMargin.X, l.buttonTop(w)-2)
	c := l.gfx.Canvas(rp)
	look.Dither(c, w.interior(), pens[abi.SHINEPEN], pens[abi.BACKGROUNDPEN])
	c.Fill(well, pens[abi.BACKGROUNDPEN])
	at := look.Centre(well, text.Size())
	at = image.Pt(max(at.X, well.Min.X+2), max(at.Y, well.Min.Y+1))
	if q.body != 0 {
		l.gfx.SetFont(rp, w.screen.RastPort.Font.Get())
		l.painter.TextInPen(rp, q.body, at.Sub(text.Min), pens[abi.TEXTPEN])
		l.RefreshWindowFrame(w.ref) // text that is too wide has run over it
	} else {
		for i, line := range q.lines {
			look.Label(c.Clip(well), face, at.Add(image.Pt(0, i*(face.Height()+1))), line, pens[abi.TEXTPEN])
		}
	}
	look.Frame(l.gfx.Canvas(rp), well, abi.FRAME_DEFAULT, true, pens)
}

// addAnswers spreads a question's buttons along the bottom of its window.
func (l *Library) addAnswers(w *window) bool {
	q, face := w.question, l.face(w.screen)
	frame := l.newObject(&w.owned, imagery.FrameClass, abi.IA_FrameType, abi.FRAME_BUTTON)
	spare, left := w.Width.Int()-2*buttonMargin.X-q.buttonsWidth(face), buttonMargin.X
	label := q.strings + mem.Addr(len(q.title)+1)
	var list []GadgetRef
	for i, text := range q.buttons {
		width, shift := face.Width(text)+buttonPadding.X, spare/2
		if len(q.buttons) > 1 {
			shift = spare * i / (len(q.buttons) - 1)
		}
		list = append(list, GadgetRef(l.newObject(&w.owned, gadget.FramedButtonClass,
			abi.GA_Left, uint32(left+shift), abi.GA_Top, uint32(l.buttonTop(w)), abi.GA_Width, uint32(width),
			abi.GA_Height, uint32(face.Height()+buttonPadding.Y), abi.GA_Image, uint32(frame), abi.GA_Text, uint32(label),
			abi.GA_ID, uint32((i+1)%len(q.buttons)), abi.GA_RelVerify, 1)))
		left, label = left+width, label+mem.Addr(len(text)+1)
	}
	if slices.Contains(w.owned, boopsi.Object(0)) {
		return false
	}
	l.addGadgets(w, 0, list, atEnd)
	l.drawGadgets(w.site(), list, nil)
	return true
}

// SysReqHandler reads a system requester's messages, after waiting for one if
// asked to. It returns as EasyRequestArgs does, or -2 if there is no answer yet.
// The left Amiga key with V or B presses the first or last button.
func (l *Library) SysReqHandler(ref WindowRef, classes mem.Ref[mem.Long], wait int16) int32 {
	w := l.windows[ref]
	if w == nil || w.question == nil || w.UserPort.Get() == 0 {
		return int32(boopsi.Bool(ref == 1))
	}
	if wait != 0 {
		l.exec.WaitPort(w.UserPort.Get())
	}
	for range maxUnanswered {
		message := l.exec.GetMsg(w.UserPort.Get())
		if message == 0 {
			break
		}
		m := *MessageRef(message).In(l.space)
		l.exec.ReplyMsg(message)
		class, key := m.Class.Get(), m.Code.Get()|0x20
		switch isCommand := class == abi.IDCMP_VANILLAKEY && m.Qualifier.Has(abi.IEQUALIFIER_LCOMMAND); {
		case class == abi.IDCMP_GADGETUP:
			return int32(GadgetRef(m.IAddress.Get()).In(l.space).GadgetID.Get())
		case isCommand && (key == 'v' || key == 'b'):
			return int32(boopsi.Bool(key == 'v' && len(w.question.buttons) > 1))
		case class&w.question.classes != 0:
			if classes != 0 {
				classes.In(l.space).Set(class)
			}
			return endedByMessage
		}
	}
	return noAnswerYet
}

// FreeSysRequest closes a system requester. The answers 0 and 1 do nothing.
func (l *Library) FreeSysRequest(ref WindowRef) {
	if w := l.windows[ref]; w != nil && w.question != nil {
		l.CloseWindow(ref)
		l.exec.FreeVec(w.question.strings)
	}
}
