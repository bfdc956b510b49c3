package intuition

import (
	"encoding/binary"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/timer"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/video"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func defaultPrefs() abi.Preferences {
	p := abi.Preferences{FontHeight: abi.TOPAZ_EIGHTY, PrinterPort: abi.PARALLEL_PRINTER, XOffset: -1, PrintDensity: 1, Depth: 2}
	p.BaudRate.Set(abi.BAUD_9600)
	p.KeyRptSpeed.Micro.Set(50_000)
	p.KeyRptDelay.Micro.Set(600_000)
	p.DoubleClick.Secs.Set(1)
	p.DoubleClick.Micro.Set(500_000)
	plotSprite(p.PointerMatrix[2:], arrow[:])
	p.Color17.Set(0xe44)
	p.Color18.Set(0x000)
	p.Color19.Set(0xeec)
	p.PointerTicks.Set(1)
	p.Color0.Set(0xaaa)
	p.Color1.Set(0x000)
	p.Color2.Set(0xfff)
	p.Color3.Set(0x68b)
	p.ViewInitX.Set(0x81)
	p.ViewInitY.Set(0x2c)
	p.EnableCLI.Set(1 | abi.SCREEN_DRAG)
	mem.SetFieldString(p.PrinterFilename[:], "generic")
	p.PrintLeftMargin.Set(5)
	p.PrintRightMargin.Set(75)
	p.PrintThreshold.Set(7)
	p.PaperSize.Set(abi.N_TRACTOR)
	p.PaperLength.Set(66)
	p.Width.Set(640)
	p.Height.Set(256)
	return p
}

func (l *Library) storePrefs(p *abi.Preferences, buffer mem.Addr, size int16) mem.Addr {
	data, _ := binary.Append(nil, binary.BigEndian, p) // it has only bytes
	l.space.Write(buffer, data[:min(len(data), max(int(size), 0))])
	return buffer
}

// GetPrefs copies the first size bytes of the Preferences.
func (l *Library) GetPrefs(buffer mem.Addr, size int16) mem.Addr {
	return l.storePrefs(&l.prefs, buffer, size)
}

// GetDefPrefs copies the first size bytes of the Preferences as they were at first.
func (l *Library) GetDefPrefs(buffer mem.Addr, size int16) mem.Addr {
	p := defaultPrefs()
	return l.storePrefs(&p, buffer, size)
}

// SetPrefs replaces the first size bytes of the Preferences, and if asked tells
// every window.
func (l *Library) SetPrefs(buffer mem.Addr, size, inform int16) mem.Addr {
	data, _ := binary.Append(nil, binary.BigEndian, &l.prefs)
	copy(data, l.space.Bytes(buffer, uint32(max(size, 0))))
	_, _ = binary.Decode(data, binary.BigEndian, &l.prefs) // the size is its own
	if l.workbench != nil {
		l.applyColors(l.workbench)
	}
	if l.input != nil {
		l.input.SetKeyRepeat(timer.Duration(&l.prefs.KeyRptDelay), timer.Duration(&l.prefs.KeyRptSpeed))
	}
	l.showPointer()
	if inform != 0 {
		l.broadcast(abi.IDCMP_NEWPREFS)
	}
	return buffer
}

// applyColors gives a screen the user's first four colours, and the pointer's.
func (l *Library) applyColors(s *screen) {
	p := &l.prefs
	for i, color := range [...]mem.Word{p.Color0, p.Color1, p.Color2, p.Color3} {
		l.gfx.SetColor(l.viewPort(s), i, video.RGB4(color.Get()))
	}
	for i, color := range [...]mem.Word{p.Color17, p.Color18, p.Color19} {
		l.gfx.SetColor(l.viewPort(s), 17+i, video.RGB4(color.Get()))
	}
}

// DoubleClick reports whether two times are close enough for a double click.
func (l *Library) DoubleClick(seconds0, micros0, seconds1, micros1 uint32) bool {
	apart := (time.Duration(seconds1)-time.Duration(seconds0))*time.Second + (time.Duration(micros1)-time.Duration(micros0))*time.Microsecond
	return apart.Abs() <= timer.Duration(&l.prefs.DoubleClick)
}
