package jit

// Options are for testing and studying the JIT itself.
type Options struct {
	// Eager translates all code at first sight, with all that can be reached from
	// it. That is slower, but a short program never meets the JIT without it.
	Eager bool
	// Translated, if set, is told of each new region before it runs.
	Translated func(Translation)
}

// Configure sets the options, before the first run.
func (e *Engine) Configure(options Options) {
	e.translated = options.Translated
	if options.Eager {
		e.coldFor = 0
		e.setThreshold(0)
		e.builder.History = eagerHistory{(*history)(e)}
	}
}

// eagerHistory wants code that has not run, since none has.
type eagerHistory struct{ *history }

func (eagerHistory) Wanted(uint32) bool { return true }
