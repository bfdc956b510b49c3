package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// TimeVal is struct timeval.
type TimeVal struct {
	Secs  mem.Long
	Micro mem.Long
}

// EClockVal is struct EClockVal.
type EClockVal struct {
	Hi mem.Long
	Lo mem.Long
}

// TimeRequest is struct timerequest.
type TimeRequest struct {
	Node IORequest
	Time TimeVal
}
