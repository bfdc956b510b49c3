package locale

import "github.com/amigo-runtime/amigo/internal/lib/utility"

// The classes of Latin-1 characters, each as pairs of a first and a last. They
// are those of AmigaOS 3.1, where × is a capital and ß is both cases.
const (
	digits      = "09"
	capitals    = "AZ\xC0\xDF"
	smalls      = "az\xDF\xF6\xF8\xFF"
	controls    = "\x00\x1F\x7F\x9F"
	visibles    = "!~\xA1\xFF"
	spaces      = "\t\r  \xA0\xA0"
	punctuation = "!/:@[`{~\xA1\xBF\xF7\xF7"
)

func inClass(c uint8, class string) bool {
	for ; class != ""; class = class[2:] {
		if class[0] <= c && c <= class[1] {
			return true
		}
	}
	return false
}

// IsAlNum reports whether c is a letter or a digit.
func (l *Library) IsAlNum(_ Ref, c uint8) bool { return inClass(c, capitals+smalls+digits) }

// IsAlpha reports whether c is a letter.
func (l *Library) IsAlpha(_ Ref, c uint8) bool { return inClass(c, capitals+smalls) }

// IsCntrl reports whether c is a control character.
func (l *Library) IsCntrl(_ Ref, c uint8) bool { return inClass(c, controls) }

// IsDigit reports whether c is a decimal digit.
func (l *Library) IsDigit(_ Ref, c uint8) bool { return inClass(c, digits) }

// IsGraph reports whether c leaves a mark.
func (l *Library) IsGraph(_ Ref, c uint8) bool { return inClass(c, visibles) }

// IsLower reports whether c is a small letter.
func (l *Library) IsLower(_ Ref, c uint8) bool { return inClass(c, smalls) }

// IsPrint reports whether c leaves a mark or a space.
func (l *Library) IsPrint(_ Ref, c uint8) bool { return inClass(c, visibles+spaces) }

// IsPunct reports whether c leaves a mark and is no letter or digit.
func (l *Library) IsPunct(_ Ref, c uint8) bool { return inClass(c, punctuation) }

// IsSpace reports whether c is white space.
func (l *Library) IsSpace(_ Ref, c uint8) bool { return inClass(c, spaces) }

// IsUpper reports whether c is a capital.
func (l *Library) IsUpper(_ Ref, c uint8) bool { return inClass(c, capitals) }

// IsXDigit reports whether c is a hexadecimal digit.
func (l *Library) IsXDigit(_ Ref, c uint8) bool { return inClass(c, digits+"AFaf") }

// ConvToLower returns the small letter of c.
func (l *Library) ConvToLower(_ Ref, c uint8) uint8 { return utility.Lower(c) }

// ConvToUpper returns the capital of c.
func (l *Library) ConvToUpper(_ Ref, c uint8) uint8 { return utility.Upper(c) }
