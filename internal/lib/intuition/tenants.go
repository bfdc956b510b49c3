package intuition

// IsOpen reports whether there is an open window at an address.
func (l *Library) IsOpen(ref WindowRef) bool { return l.windows[ref] != nil }

// Show puts the screens on show, as opening a window does.
func (l *Library) Show() { l.wake() }

// Desktop returns the window that is the Workbench screen's background, or NULL.
func (l *Library) Desktop() WindowRef {
	if l.OpenWorkBench() == 0 || l.workbench.desktop == nil {
		return 0
	}
	return l.workbench.desktop.ref
}
