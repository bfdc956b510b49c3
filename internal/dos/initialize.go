package dos

import (
	"cmp"
	"errors"
)

// Initialize gives a device an empty volume: Format, with the inhibiting that
// has to go around it.
func (d *Library) Initialize(device, volumeName string, dosType uint32) error {
	// SFS refuses to be inhibited until it has been idle for a moment.
	const tries, ticks = 25, 10
	err := d.Inhibit(device, true)
	for n := 0; n < tries && errors.Is(err, ErrObjectInUse); n++ {
		d.Delay(ticks)
		err = d.Inhibit(device, true)
	}
	if err != nil {
		return err
	}
	return cmp.Or(d.Format(device, volumeName, dosType), d.Inhibit(device, false))
}
