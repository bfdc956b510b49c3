// Package smus turns SMUS scores into standard MIDI files.
package smus

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/amigo-runtime/amigo/internal/format/iff"
)

// quarter is the ticks in a quarter note. With it every SMUS duration is whole.
const quarter = 64 * 3 * 5 * 7

// The events of a TRAK. Those below rest are notes.
const (
	rest = 128 + iota
	setInstrument
	setTime
	setKey
	setDynamic
	setChannel
	setPreset
	_
	setTempo
)

// Bits of a note's data.
const (
	chorded = 0x80
	tied    = 0x40
	dotted  = 0x08
)

// header is an SHDR.
type header struct {
	Tempo     uint16 // in 128ths of a quarter note a minute
	Volume, _ uint8
}

type event struct {
	time    int
	message []byte
}

// A track turns one TRAK into events.
type track struct {
	instruments     *[256][]byte // INS1 chunks, by register
	volume          int
	channel, attack byte
	now             int
	events          []event
	ties, nextTies  map[byte]int // by pitch, the event that ends a note if no other continues it
}

// MIDI returns a score as a MIDI file of format 1, whose first track has the tempo.
func MIDI(form iff.Form) ([]byte, error) {
	var h header
	if err := form.Read("SHDR", &h); err != nil {
		return nil, err
	}
	var instruments [256][]byte
	for _, chunk := range form.Chunks {
		if chunk.ID == "INS1" && len(chunk.Data) >= 4 {
			instruments[chunk.Data[0]] = chunk.Data
		}
	}
	first := &track{}
	first.text(0x03, form.Find("NAME"))
	first.text(0x02, form.Find("(c) "))
	first.tempo(int(h.Tempo))
	tracks := []*track{first}
	for _, chunk := range form.Chunks {
		if chunk.ID != "TRAK" {
			continue
		}
		if len(tracks) > math.MaxUint8 {
			return nil, errors.New("the score has more than 255 tracks")
		}
		t := &track{instruments: &instruments, volume: int(min(h.Volume, 127)), nextTies: map[byte]int{}}
		t.play(byte(len(tracks)), chunk.Data)
		tracks = append(tracks, t)
	}
	be := binary.BigEndian
	file := be.AppendUint16(be.AppendUint16([]byte("MThd\x00\x00\x00\x06\x00\x01"), uint16(len(tracks))), quarter)
	for _, t := range tracks {
		body := t.bytes()
		file = append(be.AppendUint32(append(file, "MTrk"...), uint32(len(body))), body...)
	}
	return file, nil
}

func (t *track) add(message ...byte) { t.events = append(t.events, event{t.now, message}) }

func (t *track) text(kind byte, text []byte) {
	text = text[:min(len(text), 127)]
	if len(text) > 0 {
		t.add(append([]byte{0xff, kind, byte(len(text))}, text...)...)
	}
}

func (t *track) tempo(tempo int) {
	if tempo > 0 {
		micros := min(60_000_000*128/tempo, 1<<24-1)
		t.add(0xff, 0x51, 3, byte(micros>>16), byte(micros>>8), byte(micros))
	}
}

func (t *track) play(number byte, data []byte) {
	const drums = 9 // General MIDI keeps this channel for them
	t.channel = (number - 1) % 15
	if t.channel >= drums {
		t.channel++
	}
	t.attack = byte(t.volume)
	t.instrument(number)
	for ; len(data) >= 2; data = data[2:] {
		switch id, value := data[0], data[1]; id {
		case setInstrument:
			t.instrument(value)
		case setTime:
			t.add(0xff, 0x58, 4, value>>3+1, value&7, 24, 8)
		case setKey:
			if value > 7 {
				value = 7 - min(value, 14) // flats are negative
			}
			t.add(0xff, 0x59, 2, value, 0)
		case setDynamic:
			t.attack = byte(int(min(value, 127)) * t.volume / 127)
		case setChannel:
			t.channel = value & 15
		case setPreset:
			t.add(0xc0|t.channel, value&127)
		case setTempo:
			t.tempo(int(value) * 128)
		default:
			if id <= rest {
				t.note(id, value)
			}
		}
	}
}

func (t *track) instrument(register byte) {
	const byMIDINumbers = 1
	if ins := t.instruments[register]; ins != nil {
		t.text(0x04, ins[4:])
		if ins[1] == byMIDINumbers {
			t.channel = ins[2] & 15
			t.add(0xc0|t.channel, ins[3]&127)
		}
	}
}

func duration(value byte) int {
	ticks := 4 * quarter >> (value & 7)
	if value&dotted != 0 {
		ticks += ticks / 2
	}
	if tuplet := int(value >> 4 & 3); tuplet > 0 {
		ticks = ticks * 2 * tuplet / (2*tuplet + 1)
	}
	return ticks
}

func (t *track) note(pitch, value byte) {
	end := t.now + duration(value)
	if pitch != rest {
		off, continues := t.ties[pitch]
		if !continues {
			t.add(0x90|t.channel, pitch, t.attack)
			off = len(t.events)
			t.add(0x80|t.channel, pitch, 0)
		}
		t.events[off].time = end
		if value&tied != 0 {
			t.nextTies[pitch] = off
		}
	}
	if pitch == rest || value&chorded == 0 {
		t.now, t.ties, t.nextTies = end, t.nextTies, map[byte]int{}
	}
}

func (t *track) bytes() []byte {
	slices.SortStableFunc(t.events, func(a, b event) int { return cmp.Compare(a.time, b.time) })
	var body []byte
	now := 0
	for _, e := range append(t.events, event{t.now, []byte{0xff, 0x2f, 0}}) {
		wait := min(max(e.time-now, 0), 1<<28-1)
		for shift := 21; shift > 0; shift -= 7 {
			if wait>>shift != 0 {
				body = append(body, byte(wait>>shift)|0x80)
			}
		}
		body, now = append(append(body, byte(wait&0x7f)), e.message...), e.time
	}
	return body
}
