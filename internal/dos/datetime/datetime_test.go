package datetime

import (
	"testing"
	"time"
)

func TestEveryDayRoundTrips(t *testing.T) {
	zone := time.FixedZone("east", 3600)
	for days := int32(0); days < 36500; days += 13 {
		s := Stamp{days, days % minutesPerDay, days % ticksPerMinute}
		if back := FromTime(s.Time(zone)); back != s {
			t.Fatalf("%v came back as %v", s, back)
		}
		for format := range Canadian + 1 {
			if got, ok := ParseDate(s.Date(format), format, 0, false); !ok || got != days {
				t.Fatalf("%q in format %d is day %d, want %d", s.Date(format), format, got, days)
			}
		}
	}
}

func TestText(t *testing.T) {
	s := Stamp{13185, 388, 800}
	got := [...]string{s.Date(DOS), s.Date(International), s.Date(USA), s.Date(Canadian), s.Clock(), s.Weekday().String()}
	if want := [...]string{"06-Feb-14", "14-Feb-06", "02-06-14", "06-02-14", "06:28:16", "Thursday"}; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	for age, want := range map[int32]string{-2: "Future", -1: "Tomorrow", 0: "Today", 1: "Yesterday", 7: "Thursday", 8: "06-Feb-14"} {
		if got := s.RelativeDate(DOS, s.Days+age); got != want {
			t.Errorf("%d days on it is %q, want %q", age, got, want)
		}
	}
}

func TestParse(t *testing.T) {
	const monday = 16801
	for text, want := range map[string]int32{
		"1-january-78": 0, "29-Feb-00": 8094, "01-Jan-2005": 9862, "today": monday, "Monday": monday - 7, "sat": monday - 2,
		"30-Feb-80": -1, "01-Foo-78": -1, "01/Jan/78": -1, "": -1, "1-1-1900": -1,
	} {
		if got, ok := ParseDate(text, DOS, monday, false); ok != (want >= 0) || ok && got != want {
			t.Errorf("ParseDate(%q) = %d, %v; want %d", text, got, ok, want)
		}
	}
	if got, _ := ParseDate("Sunday", DOS, monday, true); got != monday+6 {
		t.Errorf("next Sunday is day %d", got)
	}
	for text, want := range map[string]int32{"1:2:3": 62, "12:00": 720, "24:00": -1, "7": -1, "1:60": -1, "123:00:00": -1} {
		if got, _, ok := ParseClock(text); ok != (want >= 0) || ok && got != want {
			t.Errorf("ParseClock(%q) = %d, %v; want %d", text, got, ok, want)
		}
	}
}
