package intuition_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/boopsi"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestClassesAreMadeWhenAskedFor(t *testing.T) {
	guesttest.Inside(t, func(s *system.System) {
		l := intuition.Open(s.Exec)
		objects := l.Objects()
		subclasses := &objects.Class(boopsi.RootClass).In(s.Exec.Space()).SubclassCount
		before := subclasses.Get()
		expect := func(when string, more uint32) {
			if got := subclasses.Get() - before; got != more {
				t.Errorf("%s, rootclass has %d more subclasses, want %d", when, got, more)
			}
		}
		objects.Register("parent", boopsi.RootClass, 4, boopsi.Call.Super)
		objects.Register("child", "parent", 4, boopsi.Call.Super)
		expect("after Register", 0)
		if !objects.Derives(objects.Find("child"), "parent") {
			t.Error("the child is not found, or has the wrong parent")
		}
		expect("after Find", 1)

		l.DisposeObject(l.NewObjectA(0, "child", 0))
		before = subclasses.Get()
		objects.Register("late", boopsi.RootClass, 0, boopsi.Call.Super)
		expect("once a program can walk the list", 1)
	})
}
