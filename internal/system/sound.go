package system

import (
	"cmp"
	"time"

	"github.com/amigo-runtime/amigo/internal/device/audio"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/host/sound"
)

// Sound says where sound goes.
type Sound struct {
	File string // a WAV file, in place of the page
}

type soundState struct {
	recording    *sound.WAV
	recordingErr error
	recorded     *audio.Device // nil before the first sound
}

// attachSound opens the file at once, so that a bad path is reported before the run.
func (s *System) attachSound() error {
	if s.config.Sound.File == "" {
		return nil
	}
	file, err := s.openOutput("the sound", s.config.Sound.File, outfile.AtEnd, s.finishRecording)
	if err != nil {
		return err
	}
	s.recording = sound.NewWAV(file)
	return nil
}

func (s *System) finishRecording() error {
	// The program may have damaged its requests, which must not cost what was played.
	fault := exec.Shielded(func() error {
		if s.recorded != nil {
			s.recorded.Finish()
		}
		return nil
	})
	return cmp.Or(s.recording.Close(), s.recordingErr, fault)
}

func (s *System) connectSound(device *audio.Device) audio.Output {
	if s.recording != nil {
		s.recorded = device
		// The virtual clock jumps over a wait of any length, which must not fill the disk.
		return audio.Output{Play: s.record, LongestPause: time.Minute}
	}
	if page := s.openPage(); page != nil {
		return audio.Output{Play: func(samples []int16) { page.Play(sound.Rate, samples) }}
	}
	s.Exec.Noticef("audio.device is connected to nothing: use --audio FILE.wav or --display browser")
	return audio.Output{}
}

func (s *System) record(samples []int16) {
	if s.recordingErr != nil {
		return
	}
	s.recordingErr = s.recording.Write(samples)
	if s.recordingErr != nil {
		s.Exec.Abort(s.recordingErr)
	}
}
