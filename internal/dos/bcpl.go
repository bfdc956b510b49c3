package dos

// BCPLFrameHeader is what a call in BCPL saves below the new frame.
const BCPLFrameHeader = 12

// BCPL is what dos needs of the run-time system of 1.x, which package bcpl is.
type BCPL interface {
	// Segments returns those that stand for the system in each pr_SegList.
	Segments() [2]SegList
	// RunHandler runs a handler that has a global vector, on its process.
	RunHandler(list SegList) int32
}
