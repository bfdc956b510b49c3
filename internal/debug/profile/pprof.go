package profile

import (
	"cmp"
	"encoding/binary"
	"time"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
)

// A message is a protocol buffer. Writing the few that pprof needs is cheaper
// than importing its package, which compiles regular expressions at start-up.
type message []byte

func (m message) number(field int, value int64) message {
	return binary.AppendUvarint(binary.AppendUvarint(m, uint64(field)<<3), uint64(value))
}

func (m message) bytes(field int, data []byte) message {
	const lengthDelimited = 2
	m = binary.AppendUvarint(m, uint64(field)<<3|lengthDelimited)
	return append(binary.AppendUvarint(m, uint64(len(data))), data...)
}

// The fields of profile.proto.
const (
	profileSampleType, profileSample, profileMapping, profileLocation = 1, 2, 3, 4
	profileFunction, profileString, profileDuration, profileDefault   = 5, 6, 10, 14

	valueTypeType, valueTypeUnit                    = 1, 2
	sampleLocation, sampleValue, sampleLabel        = 1, 2, 3
	labelKey, labelString                           = 1, 2
	mappingID, mappingHasFunctions, mappingHasLines = 1, 7, 9
	locationID, locationMapping, locationLine       = 1, 2, 4
	lineFunction, lineNumber                        = 1, 2
	functionID, functionName, functionFile          = 1, 2, 4
)

type function struct{ name, file string }

type location struct {
	function
	line int
}

// An encoder numbers strings, functions and locations as it first writes them.
type encoder struct {
	out       message
	strings   map[string]int64
	functions map[function]int64
	locations map[location]int64
}

func (e *encoder) string(text string) int64 {
	id, ok := e.strings[text]
	if !ok {
		id = int64(len(e.strings))
		e.strings[text] = id
		e.out = e.out.bytes(profileString, []byte(text))
	}
	return id
}

// add appends a field. Making its contents may have appended others.
func (e *encoder) add(field int, contents message) { e.out = e.out.bytes(field, contents) }

func (e *encoder) function(f function) int64 {
	if e.functions[f] == 0 {
		e.functions[f] = int64(len(e.functions) + 1)
		e.add(profileFunction, message{}.number(functionID, e.functions[f]).
			number(functionName, e.string(f.name)).number(functionFile, e.string(f.file)))
	}
	return e.functions[f]
}

func (e *encoder) location(l location) int64 {
	if e.locations[l] == 0 {
		e.locations[l] = int64(len(e.locations) + 1)
		line := message{}.number(lineFunction, e.function(l.function)).number(lineNumber, int64(l.line))
		e.add(profileLocation, message{}.number(locationID, e.locations[l]).number(locationMapping, 1).bytes(locationLine, line))
	}
	return e.locations[l]
}

func locate(p symbols.Place) location {
	var l location
	l.name, _ = p.Symbol()
	l.file, l.line = p.Source()
	if l.name == "" {
		l.name = p.String()
	}
	return l
}

// Bytes returns the profile so far.
func (p *Profiler) Bytes() []byte {
	e := &encoder{strings: map[string]int64{}, functions: map[function]int64{}, locations: map[location]int64{}}
	e.string("")
	for _, kind := range [...][2]string{{"time", "nanoseconds"}, {"instructions", "count"}, {"calls", "count"}} {
		e.add(profileSampleType, message{}.number(valueTypeType, e.string(kind[0])).number(valueTypeUnit, e.string(kind[1])))
	}
	// The mapping tells pprof not to look for a binary to find names in.
	e.add(profileMapping, message{}.number(mappingID, 1).number(mappingHasFunctions, 1).number(mappingHasLines, 1))
	for _, s := range p.samples {
		var m message
		if s.call != "" || len(s.places) == 0 {
			m = m.number(sampleLocation, e.location(location{function: function{name: cmp.Or(s.call, "unknown")}}))
		}
		for _, place := range s.places {
			m = m.number(sampleLocation, e.location(locate(place)))
		}
		m = m.number(sampleValue, int64(s.time)).number(sampleValue, s.instructions).number(sampleValue, s.calls)
		if s.task != "" {
			m = m.bytes(sampleLabel, message{}.number(labelKey, e.string("task")).number(labelString, e.string(s.task)))
		}
		e.add(profileSample, m)
	}
	defaultType := e.string("time")
	return e.out.number(profileDuration, int64(time.Since(p.started))).number(profileDefault, defaultType)
}
