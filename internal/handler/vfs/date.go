package vfs

import "time"

// Date is an AmigaDOS date stamp: a reading of the wall clock, in no time zone.
type Date struct {
	Days   int32 // since 1 January 1978
	Minute int32 // of the day
	Tick   int32 // of the minute
}

const (
	tick        = time.Second / 50
	epoch       = 252460800 // 1 January 1978 in Unix time
	secondsADay = 24 * 60 * 60
)

// DateOf returns what a clock in t's location reads at t. The Amiga has no
// dates before 1978, so those become its first moment.
func DateOf(t time.Time) Date {
	_, offset := t.Zone()
	seconds := t.Unix() + int64(offset) - epoch
	if seconds < 0 {
		return Date{}
	}
	return Date{
		Days:   int32(seconds / secondsADay),
		Minute: int32(seconds % secondsADay / 60),
		Tick:   int32(seconds%60*50) + int32(time.Duration(t.Nanosecond())/tick),
	}
}

// In returns the moment at which a clock in loc reads d.
func (d Date) In(loc *time.Location) time.Time {
	return time.Date(1978, time.January, 1+int(d.Days), 0, int(d.Minute), 0, int(d.Tick)*int(tick), loc)
}
