package narrator

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/audio"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/sound"
	"github.com/amigo-runtime/amigo/internal/host/speech"
)

const (
	maxText = 1 << 16
	// lead is how many sounds are queued, so that a late timer leaves no gap.
	lead = 12
)

// utterance is the write that is being spoken.
type utterance struct {
	io             exec.IORef
	speaker        *speech.Speaker
	voice          *audio.Voice
	period, volume uint16
	mouths         []speech.Mouth // of the queued sounds, the one that plays first
}

func check(r *abi.NarratorRB) exec.IOError {
	switch {
	case r.Rate.Get() < abi.MINRATE || r.Rate.Get() > abi.MAXRATE:
		return abi.ND_RateErr
	case r.Pitch.Get() < abi.MINPITCH || r.Pitch.Get() > abi.MAXPITCH:
		return abi.ND_PitchErr
	case r.Sex.Get() > abi.FEMALE:
		return abi.ND_SexErr
	case r.Mode.Get() > abi.MANUALF0:
		return abi.ND_ModeErr
	case r.Sampfreq.Get() < abi.MINFREQ || r.Sampfreq.Get() > abi.MAXFREQ:
		return abi.ND_FreqErr
	case r.Volume.Get() > abi.MAXVOL:
		return abi.ND_VolErr
	}
	return 0
}

func voiceOf(r *abi.NarratorRB) (v speech.Voice, precedence int8) {
	v = speech.Voice{Rate: float64(r.Rate.Get()), Pitch: float64(r.Pitch.Get()), Melody: 1, Female: r.Sex.Get() == abi.FEMALE}
	precedence = defaultPrecedence
	if r.Flags&abi.NDF_NEWIORB != 0 {
		const step = 0.05
		v.Melody, precedence = float64(r.F0enthusiasm)/defaultEnthusiasm, r.Priority
		v.Shift = [...]float64{step * float64(r.F1adj), step * float64(r.F2adj), step * float64(r.F3adj)}
	}
	if r.Mode.Get() == abi.ROBOTICF0 {
		v.Melody = 0
	}
	return v, precedence
}

func (d *Device) startNext() {
	if d.current != nil || d.stopped || len(d.writes) == 0 {
		return
	}
	io := d.writes[0]
	d.writes = d.writes[1:]
	if failure := d.start(io); failure != 0 {
		d.exec.CompleteIO(io, failure)
	}
	d.proceed()
}

func (d *Device) start(io exec.IORef) exec.IOError {
	r := d.request(io)
	r.Message.Actual.Set(0)
	if failure := check(r); failure != 0 {
		return failure
	}
	// Programs give a length of -1 for a text that ends in a NUL or a #.
	phones, end, ok := speech.Parse(string(d.space.Bytes(r.Message.Data.Get(), min(r.Message.Length.Get(), maxText))))
	r.Message.Actual.Set(uint32(end))
	if !ok {
		return abi.ND_PhonErr
	} else if end == maxText {
		return abi.ND_NoMem
	}
	v, precedence := voiceOf(r)
	u := &utterance{
		io: io, speaker: speech.NewSpeaker(phones, v),
		period: uint16((2*sound.Clock/uint32(r.Sampfreq.Get()) + 1) / 2), volume: r.Volume.Get(),
	}
	choices := d.space.Bytes(r.ChMasks.Get(), min(uint32(r.NmMasks.Get()), audio.MaxChoices))
	u.voice = exec.Instance[*audio.Device](d.exec, audio.Name).Claim(choices, precedence)
	if u.voice == nil {
		return abi.ND_CantAlloc
	}
	r.Chanmask, r.Numchan = u.voice.Channels(), uint8(bits.OnesCount8(u.voice.Channels()))
	d.current = u
	d.feed(u)
	return 0
}

// feed queues more of the speech, and ends the write when all has been played.
func (d *Device) feed(u *utterance) {
	for d.current == u && len(u.mouths) < lead {
		samples, mouth := u.speaker.Next()
		if samples == nil {
			break
		}
		u.mouths = append(u.mouths, mouth)
		u.voice.Play(samples, u.period, u.volume, func(played bool) { d.played(u, played) })
	}
	if d.current == u && len(u.mouths) == 0 {
		d.end(0)
	}
}

func (d *Device) played(u *utterance, wholly bool) {
	if d.current != u {
		return
	}
	u.mouths = u.mouths[1:]
	if wholly {
		d.feed(u)
	} else {
		d.end(abi.IOERR_ABORTED)
	}
	d.proceed()
}

func (d *Device) silence() {
	u := d.current
	d.current = nil
	u.voice.Free()
}

func (d *Device) end(failure exec.IOError) {
	io := d.current.io
	d.silence()
	d.exec.CompleteIO(io, failure)
}
