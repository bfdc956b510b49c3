package locale

import (
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// prefs is struct LocalePrefs: the LCLE chunk of a preferences file.
type prefs struct {
	_           [16]byte
	countryName [32]byte
	languages   [10][30]byte
	gmtOffset   mem.SLong
	_           mem.Long // flags, of which none is defined

	_                               [16]byte
	countryCode, telephoneCode      mem.Long
	measuringSystem                 uint8
	long, short                     dateStyle
	plain, money                    numberStyle
	monFracDigits, monIntFracDigits uint8
	monCS, monSmallCS, monIntCS     field
	positive, negative              signStyle
	calendarType                    uint8
}

type (
	field     [10]byte
	dateStyle struct {
		dateTime   [80]byte
		date, time [40]byte
	}
	numberStyle struct{ point, separator, fracSeparator, grouping, fracGrouping field }
	signStyle   struct {
		sign                     field
		spaceSep, signPos, csPos uint8
	}
)

const prefsSize = unsafe.Sizeof(prefs{})

// parsePrefs reads a file that the Locale preferences editor has saved.
func parsePrefs(file []byte) (_ *prefs, ok bool) {
	chunk := iff.Property(file, "PREF", "LCLE")
	if len(chunk) < int(prefsSize) {
		return nil, false
	}
	return mem.As[prefs]((*[prefsSize]byte)(chunk)), true
}

// openLocale is a Locale with the text that it points to.
type openLocale struct {
	abi.Locale
	prefs        prefs
	languageName [18]byte
}

// fill sets up o, which must be in s, from p.
func (o *openLocale) fill(s *mem.Space, p *prefs) {
	o.prefs = *p
	p = &o.prefs
	point := func(pointer *mem.Ptr[mem.CString], text []byte) {
		text[len(text)-1] = 0
		pointer.Set(mem.Ref[mem.CString](mem.RefOf(s, &text[0])))
	}
	copy(o.languageName[:], builtInLanguage+".language")
	point(&o.LanguageName, o.languageName[:])
	point(&o.LocaleName, p.countryName[:])
	for i := 0; i < len(p.languages) && p.languages[i][0] != 0; i++ {
		point(&o.PrefLanguages[i], p.languages[i][:])
	}
	o.CountryCode, o.TelephoneCode, o.GMTOffset = p.countryCode, p.telephoneCode, p.gmtOffset
	o.MeasuringSystem, o.CalendarType = p.measuringSystem, p.calendarType

	point(&o.DateTimeFormat, p.long.dateTime[:])
	point(&o.DateFormat, p.long.date[:])
	point(&o.TimeFormat, p.long.time[:])
	point(&o.ShortDateTimeFormat, p.short.dateTime[:])
	point(&o.ShortDateFormat, p.short.date[:])
	point(&o.ShortTimeFormat, p.short.time[:])

	point(&o.DecimalPoint, p.plain.point[:])
	point(&o.GroupSeparator, p.plain.separator[:])
	point(&o.FracGroupSeparator, p.plain.fracSeparator[:])
	point(&o.Grouping, p.plain.grouping[:])
	point(&o.FracGrouping, p.plain.fracGrouping[:])

	point(&o.MonDecimalPoint, p.money.point[:])
	point(&o.MonGroupSeparator, p.money.separator[:])
	point(&o.MonFracGroupSeparator, p.money.fracSeparator[:])
	point(&o.MonGrouping, p.money.grouping[:])
	point(&o.MonFracGrouping, p.money.fracGrouping[:])
	point(&o.MonCS, p.monCS[:])
	point(&o.MonSmallCS, p.monSmallCS[:])
	point(&o.MonIntCS, p.monIntCS[:])
	point(&o.MonPositiveSign, p.positive.sign[:])
	point(&o.MonNegativeSign, p.negative.sign[:])
	o.MonFracDigits, o.MonIntFracDigits = p.monFracDigits, p.monIntFracDigits
	o.MonPositiveSpaceSep, o.MonPositiveSignPos, o.MonPositiveCSPos = p.positive.spaceSep, p.positive.signPos, p.positive.csPos
	o.MonNegativeSpaceSep, o.MonNegativeSignPos, o.MonNegativeCSPos = p.negative.spaceSep, p.negative.signPos, p.negative.csPos
}
