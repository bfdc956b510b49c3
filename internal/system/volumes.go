package system

type volumeState struct{}

// mountVolumes mounts the standard handlers and the user's volumes. It runs on
// the first process.
func (s *System) mountVolumes() error { return nil }

// packetFeatures lists the packets of each handler.
func packetFeatures() []Feature { return nil }
