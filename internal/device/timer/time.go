package timer

import (
	"cmp"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type timeRef = mem.Ref[abi.TimeVal]

const million = 1_000_000

// Duration returns the time since 1978, or the length of time, in a timeval.
func Duration(t *abi.TimeVal) time.Duration {
	return time.Duration(t.Secs.Get())*time.Second + time.Duration(t.Micro.Get())*time.Microsecond
}

// Store puts a time since 1978, or a length of time, in a timeval.
func Store(to *abi.TimeVal, t time.Duration) {
	to.Secs.Set(uint32(t / time.Second))
	to.Micro.Set(uint32(t % time.Second / time.Microsecond))
}

// eClockDuration rounds up, so that no wait ends a tick early.
func eClockDuration(v *abi.EClockVal) time.Duration {
	const longest = 1 << 32 // seconds, as in a timeval
	ticks := uint64(v.Hi.Get())<<32 | uint64(v.Lo.Get())
	whole, part := min(ticks/chipset.EClockFrequency, longest), time.Duration(ticks%chipset.EClockFrequency)
	return time.Duration(whole)*time.Second + (part*time.Second+chipset.EClockFrequency-1)/chipset.EClockFrequency
}

// AddTime adds source to sum.
func (d *Device) AddTime(sum, source timeRef) {
	a, b := sum.In(d.space), source.In(d.space)
	micro := uint64(a.Micro.Get()) + uint64(b.Micro.Get())
	a.Secs.Set(a.Secs.Get() + b.Secs.Get() + uint32(micro/million))
	a.Micro.Set(uint32(micro % million))
}

// SubTime subtracts source from difference.
func (d *Device) SubTime(difference, source timeRef) {
	a, b := difference.In(d.space), source.In(d.space)
	secs, micro := a.Secs.Get()-b.Secs.Get(), a.Micro.Get()-b.Micro.Get()
	if int32(micro) < 0 {
		secs, micro = secs-1, micro+million
	}
	a.Secs.Set(secs)
	a.Micro.Set(micro)
}

// CmpTime returns -1 if first is the later time, 1 if second is, and otherwise 0.
func (d *Device) CmpTime(first, second timeRef) int {
	return cmp.Compare(Duration(second.In(d.space)), Duration(first.In(d.space)))
}

// ReadEClock stores the ticks since the machine started, and returns their rate.
func (d *Device) ReadEClock(to mem.Ref[abi.EClockVal]) uint32 {
	now := d.exec.Uptime()
	ticks := now/time.Second*chipset.EClockFrequency + now%time.Second*chipset.EClockFrequency/time.Second
	to.In(d.space).Hi.Set(uint32(ticks >> 32))
	to.In(d.space).Lo.Set(uint32(ticks))
	return chipset.EClockFrequency
}

// GetSysTime stores the date. No two calls get the same.
func (d *Device) GetSysTime(to timeRef) {
	d.lastTime = max(d.exec.SystemTime().Truncate(time.Microsecond), d.lastTime+time.Microsecond)
	Store(to.In(d.space), d.lastTime)
}
