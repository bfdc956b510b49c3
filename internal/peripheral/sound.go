package peripheral

import (
	"cmp"
	"time"

	"github.com/amigo-runtime/amigo/internal/device/audio"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/wav"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/host/sound"
)

func (p *Peripherals) connectRecorder(path string) error {
	if path == "" {
		return nil
	}
	file, err := p.outputs.Open("the sound", path, outfile.AtEnd, p.finishRecording)
	if err != nil {
		return err
	}
	p.recording = wav.NewWriter(file, sound.Rate, 2)
	return nil
}

func (p *Peripherals) finishRecording() error {
	// The program may have damaged its requests, which must not cost what was played.
	fault := exec.Shielded(func() error {
		if p.recorded != nil {
			p.recorded.Finish()
		}
		return nil
	})
	return cmp.Or(p.recording.Close(), p.recordingErr, fault)
}

// SoundOutput returns where a device's sound goes: into the recording, or else to what
// speaker returns, if that is not nil.
func (p *Peripherals) SoundOutput(device *audio.Device, speaker func() func(samples []int16)) audio.Output {
	if p.recording != nil {
		p.recorded = device
		// The virtual clock jumps over a wait of any length, which must not fill the disk.
		return audio.Output{Play: p.record, LongestPause: time.Minute}
	}
	if play := speaker(); play != nil {
		return audio.Output{Play: play}
	}
	p.exec.Noticef("audio.device is connected to nothing: use --audio FILE.wav or --display browser")
	return audio.Output{}
}

func (p *Peripherals) record(samples []int16) {
	if p.recordingErr != nil {
		return
	}
	p.recordingErr = p.recording.Write(samples)
	if p.recordingErr != nil {
		p.exec.Abort(p.recordingErr)
	}
}
