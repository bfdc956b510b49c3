package locale

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const builtInLanguage = "english"

// english has the strings of GetLocaleStr, by number.
var english = [abi.MAXSTRMSG]string{
	"",
	"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
	"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat",
	"January", "February", "March", "April", "May", "June",
	"July", "August", "September", "October", "November", "December",
	"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
	"Yes", "No", "AM", "PM", "-", "-", `"`, `"`,
	"Yesterday", "Today", "Tomorrow", "Future",
}

// unitedStates returns the preferences of a system on which none were saved.
func unitedStates() *prefs {
	p := &prefs{
		countryCode:     mem.Long{'U', 'S', 'A'},
		telephoneCode:   mem.Long{3: 1},
		measuringSystem: abi.MS_AMERICAN,
		monFracDigits:   2, monIntFracDigits: 2,
		monCS: field{'$'}, monSmallCS: field{0xA2}, monIntCS: field{'U', 'S', 'D'},
		positive: signStyle{signPos: abi.SP_PREC_ALL},
		negative: signStyle{sign: field{'-'}, signPos: abi.SP_PREC_ALL},
	}
	p.plain = numberStyle{field{'.'}, field{','}, field{','}, field{3}, field{3}}
	p.money = p.plain
	copy(p.countryName[:], "united_states.country")
	copy(p.languages[0][:], builtInLanguage)
	copy(p.long.dateTime[:], "%A %B %e %Y %Q:%M %p")
	copy(p.long.date[:], "%A %B %e %Y")
	copy(p.long.time[:], "%Q:%M %p")
	copy(p.short.dateTime[:], "%m/%d/%y %Q:%M %p")
	copy(p.short.date[:], "%m/%d/%y")
	copy(p.short.time[:], "%Q:%M %p")
	return p
}
