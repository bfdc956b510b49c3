package utility

import (
	"math"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/datetime"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func clockData(seconds int64) (date abi.ClockData) {
	t := datetime.FromSeconds(seconds, 0).Time(time.UTC)
	date.Sec.Set(uint16(t.Second()))
	date.Min.Set(uint16(t.Minute()))
	date.Hour.Set(uint16(t.Hour()))
	date.Mday.Set(uint16(t.Day()))
	date.Month.Set(uint16(t.Month()))
	date.Year.Set(uint16(t.Year()))
	date.Wday.Set(uint16(t.Weekday()))
	return date
}

// secondsOf carries fields that are out of range into the next larger.
func secondsOf(date *abi.ClockData) int64 {
	t := time.Date(int(date.Year.Get()), time.Month(date.Month.Get()), int(date.Mday.Get()),
		int(date.Hour.Get()), int(date.Min.Get()), int(date.Sec.Get()), 0, time.UTC)
	return t.Unix() - datetime.Stamp{}.Time(time.UTC).Unix()
}

// Amiga2Date fills date from the seconds since the start of 1978.
func (u *Library) Amiga2Date(seconds uint32, date mem.Ref[abi.ClockData]) {
	*date.In(u.space) = clockData(int64(seconds))
}

// Date2Amiga returns the seconds from the start of 1978 to date.
func (u *Library) Date2Amiga(date mem.Ref[abi.ClockData]) uint32 {
	return uint32(secondsOf(date.In(u.space)))
}

// CheckDate is Date2Amiga, but returns 0 if there is no such date. It does not
// look at the day of the week.
func (u *Library) CheckDate(date mem.Ref[abi.ClockData]) uint32 {
	given := *date.In(u.space)
	seconds := secondsOf(&given)
	back := clockData(seconds)
	back.Wday = given.Wday
	if seconds < 0 || seconds > math.MaxUint32 || back != given {
		return 0
	}
	return uint32(seconds)
}
